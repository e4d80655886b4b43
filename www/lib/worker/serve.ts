// `<indexel-img>` imports this, so every byte counts against its budget. The rest goes in serve-library.ts.

import { IndexelError } from "../errors.ts";
import type { Reply, Request } from "../pool/protocol.ts";
import type { Decoder } from "./host.ts";

export interface Port {
  postMessage(reply: Reply, moved?: ArrayBuffer[]): void;
  onmessage: ((event: MessageEvent<Request>) => void) | null;
}

/** Answers the pool's calls to the functions that `tasksOf` gives. `movedIn` names buffers that need no copy. */
export function serve(
  port: Port,
  instantiate: (module: WebAssembly.Module) => Decoder,
  tasksOf: (wasm: Decoder) => object,
  movedIn?: (value: unknown) => ArrayBuffer[],
): void {
  let wasm: Decoder | undefined;
  port.onmessage = async ({ data: [module, task, args] }) => {
    try {
      wasm ??= instantiate(module);
      const value = await Reflect.get(tasksOf(wasm), task)(...args);
      port.postMessage([wasm.memory.buffer.byteLength, value], movedIn?.(value));
    } catch (error) {
      const { code, message } = error instanceof IndexelError ? error : crash(error);
      port.postMessage([wasm?.memory.buffer.byteLength ?? 0, 0, [code, message]]);
      // A small decoder fails by throwing, and cannot go on.
      wasm = undefined;
    }
  };
}

function crash(error: unknown): Pick<IndexelError, "code" | "message"> {
  return {
    code: "worker-failed",
    message: `a worker ran out of memory or crashed (${error}); try a smaller image or a lower effort`,
  };
}
