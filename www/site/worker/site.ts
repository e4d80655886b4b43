import { IMAGE_NAME, type ImageList, keyOf, LOADER, pathOf } from "../layout.ts";
import { unpackLeads } from "../leads.ts";
import { Decoders } from "./decoders.ts";
import { Deployment } from "./deployment.ts";
import type { HandledEvent } from "./handler.ts";
import { HeadStarts } from "./head-starts.ts";
import { Lanes } from "./lanes.ts";
import { answer, fetchOriginal } from "./original.ts";
import { ConvertedPages } from "./pages.ts";
import { Pictures } from "./pictures.ts";
import { Substitutes } from "./substitutes.ts";

declare const self: ServiceWorkerGlobalScope;

/** Enough to fill the line, and few enough that little is fetched for a page that the visitor has left. */
const IMAGES_AT_ONCE = 32;

/** A link, a download, a script's fetch and a check of integrity all mean the file itself. */
function isForDisplay({ destination, integrity, headers }: Request): boolean {
  return destination === "image" && !integrity && !headers.has("range");
}

function headStartKey(client: string, { version }: ImageList, { url }: Request): string {
  return `${client} ${version} ${url.replace(/#.*/, "")}`;
}

/** Answers for the images of one converted folder. */
export class Site {
  readonly pages: ConvertedPages;
  readonly #root: string;
  readonly #onGone: (() => Promise<unknown>) | undefined;
  readonly #deployment: Deployment;
  readonly #decoders: Decoders;
  readonly #pictures: Pictures;
  readonly #substitutes: Substitutes;
  readonly #lanes = new Lanes(IMAGES_AT_ONCE);
  readonly #headStarts = new HeadStarts();
  #arriving = "";
  #frontPageCheck: Promise<void> | undefined;

  /** `onGone` is called when the site turns out to be converted no longer. */
  constructor(root: string, onGone?: () => Promise<unknown>) {
    this.#root = root;
    this.#onGone = onGone;
    this.pages = new ConvertedPages(root);
    this.#deployment = new Deployment(root);
    this.#decoders = new Decoders(root);
    this.#pictures = new Pictures(root, () => this.#lanes.idle());
    this.#substitutes = new Substitutes(this.#deployment, this.#decoders, this.#pictures);
  }

  /** Fetches all that the next page will need. Rejects if the worker could not serve it. */
  async install(): Promise<void> {
    // Nearly every site uses this one, so it does not wait for the list.
    this.#decoders.get("screen");
    const list = await this.#deployment.fetchList();
    await Promise.all(list.decoders.map((decoder) => this.#decoders.get(decoder)));
    await this.#deployment.keep(list);
  }

  handle(event: HandledEvent): Promise<Response | undefined> | undefined {
    const { request } = event;
    const address = request.url.replace(/[?#].*/, "");
    if (request.method !== "GET" || !address.startsWith(this.#root)) return undefined;
    const path = address.slice(this.#root.length);
    if (request.mode === "navigate") {
      // The version is checked and the decoder compiled while the page is on its way.
      this.#arriving = event.resultingClientId;
      event.waitUntil(this.#prepare());
      event.waitUntil(this.#anticipate(event, path).catch(() => {}));
      return undefined;
    }
    if (path === LOADER && request.destination === "script") return this.#loader(event);
    const key = isForDisplay(request) && IMAGE_NAME.test(path) && keyOf(pathOf(path));
    const { settled } = this.#deployment;
    if (!key || (settled && !settled.images[key])) return undefined;
    return this.#image(event, address, key).catch(() => undefined);
  }

  async #prepare(): Promise<void> {
    this.#decoders.forgetFailures();
    const state = this.#deployment.refresh();
    const compile = (list?: ImageList): void => {
      for (const decoder of list?.decoders ?? []) this.#decoders.get(decoder);
    };
    compile(await this.#deployment.known());
    const { list, isGone } = await state;
    compile(list);
    if (isGone) await this.#retire();
  }

  /** Starts on a page's leads, by the list that was last fetched. If that proves out of date, the work goes unused. */
  async #anticipate(event: HandledEvent, page: string): Promise<void> {
    const list = await this.#deployment.known();
    if (!list || !event.resultingClientId) return;
    for (const lead of await unpackLeads(pathOf(page), list.leads)) {
      const path = lead.replace(/\?.*/, "");
      const entry = list.images[keyOf(pathOf(path))];
      if (!entry) continue;
      const request = new Request(this.#root + lead, { referrer: event.request.url });
      const early = { request, waitUntil: (work: Promise<unknown>) => event.waitUntil(work) };
      const find = () => this.#lanes.run(() => this.#substitutes.find(early, this.#root + path, list, entry));
      event.waitUntil(this.#headStarts.begin(headStartKey(event.resultingClientId, list, request), find));
    }
  }

  async #loader(event: HandledEvent): Promise<Response | undefined> {
    if (event.clientId !== this.#arriving) event.waitUntil(this.#prepare());
    const added = this.pages.add(event.clientId);
    event.waitUntil(added);
    const { list, isGone } = await this.#deployment.current();
    if (isGone) event.waitUntil(added.then(() => this.#retire()));
    return list && answer(list.loader, "text/javascript");
  }

  async #image(event: HandledEvent, address: string, key: string): Promise<Response | undefined> {
    const { request, clientId } = event;
    const known = await this.#deployment.known();
    const list = await this.#deployment.list();
    const entry = list?.images[key];
    if (!list || !entry) return known?.images[key] && fetchOriginal(request);
    const headStart = headStartKey(clientId, list, request);
    if (!(await this.pages.has(clientId))) {
      this.#headStarts.drop(headStart);
      this.#frontPageCheck ??= this.#retireUnlessConverted(list.frontPage).catch(() => {});
      event.waitUntil(this.#frontPageCheck);
      return fetchOriginal(request);
    }
    const finding =
      this.#headStarts.take(headStart) ??
      this.#lanes.run(async (hasWaited) => {
        // Browsers do not say when a page gives up a request. Only one that is still there follows a redirect.
        if (hasWaited && !(await self.clients.get(clientId))) return Response.redirect(request.url, 307);
        return this.#substitutes.find(event, address, list, entry);
      });
    const shown = await finding.catch((error: unknown) => {
      console.warn(`indexel-site: showing the original of ${address} (${error})`);
    });
    return shown ?? fetchOriginal(request);
  }

  /** A deploy without the converter may leave all its files behind. Only the pages tell. */
  async #retireUnlessConverted(page: string): Promise<void> {
    const response = await fetch(this.#root + page, { cache: "no-cache" });
    // In UTF-16, every other byte of the name is zero.
    const isConverted = (await response.text()).replaceAll("\0", "").includes(LOADER);
    if (!isConverted && response.status < 500) await this.#retire();
  }

  async #retire(): Promise<void> {
    await this.#onGone?.();
    const stores = [this.#pictures, this.#decoders.shelf, this.#deployment.shelf, this.pages.shelf];
    await Promise.all(stores.map((store) => store.clear()));
  }
}
