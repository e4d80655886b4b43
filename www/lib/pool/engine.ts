// Loads the wasm and starts workers: in a page, in another worker, from another origin, or in Node.

import { IndexelError, messageOf } from "../errors.ts";
import { nodeModule, type Reply, type Request } from "./protocol.ts";

export interface Thread {
  send(request: Request, moved: ArrayBuffer[]): void;
  stop(): void;
  /** Node exits once only idle threads are left. */
  setBusy(isBusy: boolean): void;
}

/** One wasm build, and the worker script that was bundled for it. */
export class Engine {
  readonly #wasmUrl: URL;
  #workerUrl: URL;
  #module: Promise<WebAssembly.Module> | undefined;

  constructor(wasmUrl: string, workerUrl: string) {
    this.#wasmUrl = new URL(wasmUrl, import.meta.url);
    this.#workerUrl = new URL(workerUrl, import.meta.url);
  }

  /** Compiles the module once for all workers. After a failure, the next call tries again. */
  load(): Promise<WebAssembly.Module> {
    this.#module ??= compile(this.#wasmUrl).catch((error: unknown) => {
      this.#module = undefined;
      const remedy = "check that it is served, and that the browser allows WebAssembly with SIMD";
      throw new IndexelError(
        "load-failed",
        `could not load ${this.#wasmUrl} (${messageOf(error)}); ${remedy}`,
      );
    });
    return this.#module;
  }

  spawn(onReply: (reply: Reply) => void, onDeath: (cause: string) => void): Thread {
    if (nodeModule && this.#workerUrl.protocol === "file:") {
      // Inherited flags, such as --input-type, can keep a worker from starting.
      const worker = new (nodeModule("node:worker_threads").Worker)(this.#workerUrl, { execArgv: [] });
      worker.on("message", onReply);
      worker.on("error", (error) => onDeath(messageOf(error)));
      worker.on("exit", () => onDeath("it exited"));
      return {
        send: (request, moved) => worker.postMessage(request, moved),
        stop: () => worker.terminate(),
        setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
      };
    }
    if (this.#workerUrl.origin !== origin) {
      // A worker's own script must share the page's origin, but it may import from any.
      const script = new Blob([`import ${JSON.stringify(this.#workerUrl)}`], { type: "text/javascript" });
      this.#workerUrl = new URL(URL.createObjectURL(script));
    }
    const worker = new Worker(this.#workerUrl, { type: "module" });
    worker.onmessage = (event) => onReply(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      onDeath(event.message || "its script is missing, or a Content-Security-Policy forbids it");
    };
    return {
      send: (request, moved) => worker.postMessage(request, moved),
      stop: () => worker.terminate(),
      setBusy() {},
    };
  }
}

async function compile(url: URL): Promise<WebAssembly.Module> {
  if (nodeModule && url.protocol === "file:") {
    return WebAssembly.compile(await nodeModule("node:fs/promises").readFile(url));
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`status ${response.status}`);
  // Streaming is quicker, but insists on the right MIME type.
  return response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}
