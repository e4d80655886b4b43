// `<indexel-img>` imports this, so every byte counts against its budget. The rest goes in portable-engine.ts.

import { codeOf, IndexelError } from "../errors.ts";
import { fetchBytes, loadFailure } from "../fetchBytes.ts";
import type { Reply, Request } from "./protocol.ts";

export interface Thread {
  postMessage(request: Request, moved: ArrayBuffer[]): void;
  terminate(): void;
  /** Node exits once only unreferenced threads are left. */
  ref?(): void;
  unref?(): void;
}

/** For a missing file, many hosts send a page. */
export function compileFetched(url: string, bytes: Uint8Array<ArrayBuffer>): Promise<WebAssembly.Module> {
  if (bytes[0] !== 0) throw loadFailure(url, "not wasm");
  return WebAssembly.compile(bytes);
}

/** One wasm build and the worker script that was bundled for it, in a browser. Both addresses are absolute. */
export class Engine {
  cores: number = globalThis.navigator?.hardwareConcurrency || 2;
  readonly #wasmUrl: string;
  readonly #workerUrl: string;
  #module: Promise<WebAssembly.Module> | undefined;
  #script: URL | string | undefined;

  constructor(wasmUrl: string, workerUrl: string) {
    this.#wasmUrl = wasmUrl;
    this.#workerUrl = workerUrl;
  }

  /** Compiles the module once for all workers. After a failure, the next call tries again. */
  load(): Promise<WebAssembly.Module> {
    this.#module ??= this.compile(this.#wasmUrl).catch((error: unknown) => {
      this.#module = undefined;
      // A failed fetch has explained itself.
      if (codeOf(error)) throw error;
      throw new IndexelError("load-failed", `${this.#wasmUrl} needs WebAssembly with SIMD (${error})`);
    });
    return this.#module;
  }

  protected async compile(url: string): Promise<WebAssembly.Module> {
    return compileFetched(url, await fetchBytes(url));
  }

  spawn(onReply: (reply: Reply) => void, onDeath: (error: IndexelError) => void): Thread {
    const url = new URL(this.#workerUrl);
    // A worker's own script must share the page's origin, but it may import from any.
    // A sandboxed page cannot start a module from a blob. Its classic script passes on the call that came meanwhile.
    const [name, isSandboxed] = [JSON.stringify(url), origin === "null"];
    const starter = isSandboxed
      ? `onmessage=e=>import(${name}).then(()=>onmessage(e),reportError)`
      : `import ${name}`;
    this.#script ??=
      url.origin === origin ? url : URL.createObjectURL(new Blob([starter], { type: "text/javascript" }));
    const worker = new Worker(this.#script, { type: isSandboxed ? "classic" : "module" });
    worker.onmessage = (event) => onReply(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      onDeath(this.death(event.message));
    };
    return worker;
  }

  /** There is no cause if the script never ran. */
  protected death(cause?: string): IndexelError {
    return loadFailure(this.#workerUrl, cause || "no worker started");
  }
}
