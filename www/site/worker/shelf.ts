import { cachePrefix } from "../layout.ts";

/** One of a site's caches. Storage may be full, forbidden or cleared, and the worker carries on without it. */
export class Shelf {
  readonly #name: string;
  readonly #root: string;

  constructor(root: string, use: string) {
    this.#name = cachePrefix(root) + use;
    this.#root = root;
  }

  get(key: string): Promise<Response | undefined> {
    return caches.match(this.#address(key), { cacheName: this.#name }).catch(() => undefined);
  }

  /** Then drops the oldest entries until their weights add up to `limit` at most. */
  async put(key: string, response: Response, limit = Infinity, weight = 1): Promise<void> {
    if (weight > limit) return;
    try {
      const cache = await caches.open(this.#name);
      await cache.put(new Request(this.#address(key), { headers: { weight: `${weight}` } }), response);
      let total = 0;
      for (const entry of (await cache.keys()).toReversed()) {
        total += Number(entry.headers.get("weight"));
        if (total > limit) await cache.delete(entry);
      }
    } catch {
      // The room goes back to the site's other uses.
      await this.clear();
    }
  }

  async clear(): Promise<void> {
    await caches.delete(this.#name).catch(() => {});
  }

  #address(key: string): string {
    return `${this.#root}?${encodeURIComponent(key)}`;
  }
}
