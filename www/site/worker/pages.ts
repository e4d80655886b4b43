import { Shelf } from "./shelf.ts";

/** A page asks for the loader before its images, but the requests may reach the worker in another order. */
const PATIENCE_MS = 200;
const MAX_PAGES = 200;

/** The open pages that hold the loader. Any other was made after the conversion, and so may its images have been. */
export class ConvertedPages {
  /** Outlasts the worker, which the browser stops while a page is being read. */
  readonly shelf: Shelf;
  readonly #verdicts = new Map<string, Promise<boolean>>();
  readonly #waiting = new Map<string, (isConverted: boolean) => void>();

  constructor(root: string) {
    this.shelf = new Shelf(root, "pages");
  }

  add(client: string): Promise<void> {
    this.#waiting.get(client)?.(true);
    this.#remember(client, Promise.resolve(true));
    return this.shelf.put(client, new Response(), MAX_PAGES);
  }

  has(client: string): Promise<boolean> {
    return this.#verdicts.get(client) ?? this.#remember(client, this.#find(client));
  }

  async #find(client: string): Promise<boolean> {
    const isConverted = await new Promise<boolean>((resolve) => {
      this.#waiting.set(client, resolve);
      this.shelf.get(client).then((kept) => (kept ? resolve(true) : setTimeout(resolve, PATIENCE_MS, false)));
    });
    this.#waiting.delete(client);
    return isConverted;
  }

  #remember(client: string, verdict: Promise<boolean>): Promise<boolean> {
    if (this.#verdicts.size >= MAX_PAGES) this.#verdicts.clear();
    this.#verdicts.set(client, verdict);
    return verdict;
  }
}
