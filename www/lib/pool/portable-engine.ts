import { IndexelError, messageOf } from "../errors.ts";
import { loadFailure, okay } from "../fetchBytes.ts";
import { nodeModule } from "../node.ts";
import { compileFetched, Engine, type Thread } from "./engine.ts";
import type { Reply } from "./protocol.ts";

/** An engine that also runs in Node, and in a browser compiles the wasm while it arrives. */
export class PortableEngine extends Engine {
  readonly #workerUrl: URL;

  constructor(wasmUrl: string, workerUrl: string) {
    super(wasmUrl, workerUrl);
    this.#workerUrl = new URL(workerUrl);
    if (nodeModule) this.cores = nodeModule("node:os").availableParallelism();
  }

  protected override async compile(address: string): Promise<WebAssembly.Module> {
    const url = new URL(address);
    const fail = (error: unknown): never => {
      throw loadFailure(url.href, error);
    };
    if (nodeModule && url.protocol === "file:") {
      return WebAssembly.compile(await nodeModule("node:fs/promises").readFile(url).catch(fail));
    }
    if (url.protocol === "file:" && globalThis.process?.versions?.node) {
      throw new IndexelError("load-failed", "this Node is too old; use 20 from 20.16, or 22.3 and later");
    }
    const response = await fetch(url).then(okay).catch(fail);
    // Streaming is quicker, but insists on the right MIME type.
    return response.headers.get("content-type") === "application/wasm"
      ? WebAssembly.compileStreaming(response)
      : compileFetched(address, new Uint8Array(await response.arrayBuffer().catch(fail)));
  }

  override spawn(onReply: (reply: Reply) => void, onDeath: (error: IndexelError) => void): Thread {
    if (!nodeModule || this.#workerUrl.protocol !== "file:") return super.spawn(onReply, onDeath);
    // Inherited flags, such as --input-type, can keep a worker from starting.
    const worker = new (nodeModule("node:worker_threads").Worker)(this.#workerUrl, { execArgv: [] });
    worker.on("message", onReply);
    worker.on("error", (error) => onDeath(this.death(messageOf(error))));
    worker.on("exit", () => onDeath(this.death("it exited")));
    worker.unref();
    return worker;
  }

  protected override death(cause?: string): IndexelError {
    const reason = cause || "its script is missing, or a Content-Security-Policy forbids it";
    return new IndexelError("worker-failed", `a worker stopped (${reason}) and was replaced; try again`);
  }
}
