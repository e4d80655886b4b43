import { IndexelError } from "../errors.ts";
import type { Reply, Request } from "../pool/protocol.ts";
import { listenToProgress } from "./host.ts";

export interface Port {
  postMessage(reply: Reply, moved?: ArrayBuffer[]): void;
  onmessage: ((event: MessageEvent<Request>) => void) | null;
}

/** Instantiates the module the first time that it is called. */
type Instantiate = (source: { module: WebAssembly.Module }) => { memory: WebAssembly.Memory };

/** Answers the pool's calls to the functions in `tasks`. */
export function serve(port: Port, instantiate: Instantiate, tasks: object): void {
  const answer = async ([module, task, args]: Request): Promise<void> => {
    let memory: WebAssembly.Memory | undefined;
    const reply = (value: unknown, error?: IndexelError): void =>
      port.postMessage(
        [memory?.buffer.byteLength ?? 0, value, error && [error.code, error.message]],
        buffersIn(value),
      );
    listenToProgress((fraction) => port.postMessage(fraction));
    try {
      memory = instantiate({ module }).memory;
      reply(await Reflect.get(tasks, task)(...args));
    } catch (error) {
      reply(undefined, error instanceof IndexelError ? error : crash(error));
    }
  };
  // Unlike Node, a browser does not tell the pool of a rejection that nothing handles.
  port.onmessage = ({ data }) => answer(data).catch(globalThis.reportError);
}

function crash(error: unknown): IndexelError {
  const cause = `a worker ran out of memory or crashed (${error}) and was replaced`;
  return new IndexelError("worker-failed", `${cause}; try again, or use a smaller image or a lower effort`);
}

/** The wasm's results are fresh copies, so no two share a buffer. */
function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return value && typeof value === "object" ? Object.values(value).flatMap(buffersIn) : [];
}
