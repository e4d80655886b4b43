import { okay } from "../../lib/fetchBytes.ts";
import { type Decoder, wasmName } from "../layout.ts";
import { Shelf } from "./shelf.ts";

/** The digests of the wasm that this script was built to run. See www/package/site.ts. */
declare const INTEGRITY: Record<Decoder, string>;

/** The small decoders, each fetched once for all visits and compiled once for each start of the worker. */
export class Decoders {
  readonly shelf: Shelf;
  readonly #root: string;
  readonly #modules = new Map<Decoder, Promise<WebAssembly.Module>>();
  readonly #failed = new Set<Decoder>();

  constructor(root: string) {
    this.shelf = new Shelf(root, "decoders");
    this.#root = root;
  }

  get(decoder: Decoder): Promise<WebAssembly.Module> {
    let module = this.#modules.get(decoder);
    if (!module) {
      module = this.#load(decoder);
      module.catch(() => this.#failed.add(decoder));
      this.#modules.set(decoder, module);
    }
    return module;
  }

  /** A decoder that failed gets another try on the next page, and not for every image. */
  forgetFailures(): void {
    for (const decoder of this.#failed) this.#modules.delete(decoder);
    this.#failed.clear();
  }

  async #load(decoder: Decoder): Promise<WebAssembly.Module> {
    const integrity = INTEGRITY[decoder];
    const kept = await this.shelf.get(decoder);
    if (kept?.headers.get("integrity") === integrity) return WebAssembly.compile(await kept.arrayBuffer());
    const url = `${this.#root}${wasmName(decoder)}?${encodeURIComponent(integrity)}`;
    const wasm = await okay(await fetch(url, { integrity, cache: "no-cache" })).arrayBuffer();
    const module = await WebAssembly.compile(wasm);
    await this.shelf.put(decoder, new Response(wasm, { headers: { integrity } }));
    return module;
  }
}
