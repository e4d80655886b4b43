import { IndexelError, messageOf } from "../errors.ts";
import { nodeModule, type Reply, type Request } from "../pool/protocol.ts";
import { listenToProgress } from "./host.ts";

interface Port {
  postMessage(reply: Reply, transfer?: ArrayBuffer[]): void;
  addEventListener(type: "message", listener: (event: MessageEvent<Request>) => void): void;
}

type Instantiate = (source: { module: WebAssembly.Module }) => { memory: WebAssembly.Memory };

/** Answers the pool's calls to the functions in `tasks`. */
export function serve(instantiate: Instantiate, tasks: object): void {
  const port = (nodeModule?.("node:worker_threads").parentPort ?? globalThis) as unknown as Port;
  let memory: WebAssembly.Memory;
  port.addEventListener("message", ({ data }) => {
    if ("module" in data) {
      memory = instantiate(data).memory;
      return;
    }
    listenToProgress((progress) => port.postMessage({ progress }));
    try {
      const value: unknown = Reflect.apply(Reflect.get(tasks, data.task), undefined, data.args);
      port.postMessage({ value, memoryBytes: memory.buffer.byteLength }, [...new Set(buffersIn(value))]);
    } catch (error) {
      const { code, message } = error instanceof IndexelError ? error : crash(error);
      port.postMessage({ code, message, memoryBytes: memory.buffer.byteLength });
    }
  });
}

function crash(error: unknown): IndexelError {
  const cause = `a worker ran out of memory or crashed (${messageOf(error)}) and was replaced`;
  return new IndexelError("worker-failed", `${cause}; try again, or use a smaller image or a lower effort`);
}

function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return value && typeof value === "object" ? Object.values(value).flatMap(buffersIn) : [];
}
