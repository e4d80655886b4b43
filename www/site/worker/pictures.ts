import type { Sighting } from "./original.ts";
import { Shelf } from "./shelf.ts";

/** Roughly what an entry takes on disk beside its contents. It also bounds their number. */
const ENTRY_BYTES = 16_384;

/** A decoded image, and the original and the version of the list that it was last shown for. */
export interface Picture extends Omit<Sighting, "since"> {
  version: string;
  png: Blob;
}

/** The pictures that have been decoded. */
export class Pictures {
  readonly shelf: Shelf;
  readonly #unsaved = new Map<string, Picture>();
  readonly #idle: () => Promise<void>;
  #saving: Promise<void> = Promise.resolve();

  /** `idle` resolves when no page is waiting for an image. */
  constructor(root: string, idle: () => Promise<void>) {
    this.shelf = new Shelf(root, "pictures");
    this.#idle = idle;
  }

  async get(key: string): Promise<Picture | undefined> {
    const unsaved = this.#unsaved.get(key);
    if (unsaved) return unsaved;
    const kept = await this.shelf.get(key);
    if (!kept) return undefined;
    try {
      const png = await kept.blob();
      return { ...JSON.parse(decodeURIComponent(kept.headers.get("facts") ?? "")), png };
    } catch {
      return undefined;
    }
  }

  put(key: string, picture: Picture, limit: number): Promise<void> {
    this.#unsaved.set(key, picture);
    const save = async (): Promise<void> => {
      const { png, ...facts } = picture;
      await this.#idle();
      const headers = { facts: encodeURIComponent(JSON.stringify(facts)) };
      await this.shelf.put(key, new Response(png, { headers }), limit, png.size + ENTRY_BYTES);
    };
    this.#saving = this.#saving
      .then(() => (limit > 0 ? save() : undefined))
      .catch(() => {})
      .then(() => {
        if (this.#unsaved.get(key) === picture) this.#unsaved.delete(key);
      });
    return this.#saving;
  }

  async clear(): Promise<void> {
    await this.#saving;
    await this.shelf.clear();
  }
}
