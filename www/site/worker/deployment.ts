import { okay } from "../../lib/fetchBytes.ts";
import { type ImageList, LIST, LOADER, STAMP_REACH, versionIn } from "../layout.ts";
import { modifiedAt } from "./original.ts";
import { Shelf } from "./shelf.ts";

/** The images of one page share a look at the loader. */
const FRESH_MS = 2000;

export interface KnownList extends ImageList {
  /** Whether the host sends a part of a file when asked to. */
  hasRanges: boolean;
  /** The loader's text, which the version covers too. */
  loader: string;
}

/** What the host says of the site. */
export interface State {
  /** When the converter's last work reached the host, or 0. */
  date: number;
  /** Missing if the images cannot be vouched for. */
  list?: KnownList | undefined;
  /** The site is no longer converted. */
  isGone?: boolean;
  isOffline?: boolean;
}

/** Follows the site from one deploy to the next, by the version in its loader. */
export class Deployment {
  readonly shelf: Shelf;
  /** The current list, if it can be had without waiting. */
  settled: KnownList | undefined;
  readonly #root: string;
  #known: Promise<KnownList | undefined> | undefined;
  #latest: { state: Promise<State>; expires: number } | undefined;

  constructor(root: string) {
    this.shelf = new Shelf(root, "list");
    this.#root = root;
  }

  /** The list that was last fetched, in this visit or an earlier one. */
  known(): Promise<KnownList | undefined> {
    this.#known ??= this.shelf
      .get(LIST)
      .then((kept) => kept?.json())
      .catch(() => undefined);
    return this.#known;
  }

  /** The list as of the last look at the host, however long ago. */
  async list(): Promise<KnownList | undefined> {
    return this.#latest ? (await this.#latest.state).list : this.known();
  }

  /** What the host says now, or said a moment ago. */
  current(): Promise<State> {
    return this.#latest && Date.now() < this.#latest.expires ? this.#latest.state : this.refresh();
  }

  refresh(): Promise<State> {
    const latest = { state: this.#ask(), expires: Infinity };
    this.#latest = latest;
    this.settled = undefined;
    latest.state.then(({ list }) => {
      latest.expires = Date.now() + FRESH_MS;
      if (this.#latest === latest) this.settled = list;
    });
    return latest.state;
  }

  async fetchList(version = ""): Promise<KnownList> {
    const [list, loader, { status }] = await Promise.all([
      fetch(`${this.#root}${LIST}?${version}`, { cache: "no-cache" }).then(
        (response): Promise<ImageList> => okay(response).json(),
      ),
      fetch(this.#root + LOADER, { cache: "no-store" }).then((response) => okay(response).text()),
      // Some hosts announce ranges and then ignore them, and others do the reverse.
      this.#fetchStamp(),
    ]);
    if (!list.images || (version && list.version !== version)) throw new Error(`${LIST} is out of date`);
    return { ...list, loader, hasRanges: status === 206 };
  }

  keep(list: KnownList): Promise<void> {
    this.#known = Promise.resolve(list);
    return this.shelf.put(LIST, new Response(JSON.stringify(list)));
  }

  /** The loader's start. Never by a 304, which might leave its date as it was. */
  #fetchStamp(): Promise<Response> {
    const headers = { range: `bytes=0-${STAMP_REACH - 1}` };
    return fetch(this.#root + LOADER, { cache: "no-store", headers });
  }

  async #ask(): Promise<State> {
    const known = this.known();
    let response: Response;
    let version: string | undefined;
    try {
      response = await this.#fetchStamp();
      version = response.ok ? versionIn(await response.text()) : undefined;
    } catch {
      // Offline, the pictures that were shown before can still be.
      return { date: 0, list: await known, isOffline: true };
    }
    // For a missing file, some hosts answer 403 and others send their front page.
    if (!version) return { date: 0, isGone: response.ok || [403, 404, 410].includes(response.status) };
    let list = await known;
    if (list?.version !== version) {
      list = await this.fetchList(version).catch(() => undefined);
      if (list) await this.keep(list);
    }
    return { date: modifiedAt(response), list };
  }
}
