import { beginCall, type Decoder } from "./host.ts";
import { port } from "./port.ts";
import { serve } from "./serve.ts";

/** {@link serve} in Node or a browser, with progress, and with results moved and not copied. */
export function serveLibrary(
  instantiate: (module: WebAssembly.Module) => Decoder,
  tasksOf: (wasm: Decoder) => object,
): void {
  const beginning = (wasm: Decoder): object => {
    beginCall(wasm.memory, (fraction) => port.postMessage(fraction));
    return tasksOf(wasm);
  };
  // If even the error cannot be sent, the pool must hear of it. A browser tells it only of what is thrown.
  globalThis.addEventListener?.("unhandledrejection", (event) => {
    event.preventDefault();
    throw event.reason;
  });
  serve(port, instantiate, beginning, buffersIn);
}

/** The wasm's results are fresh copies, so no two share a buffer. */
function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return value && typeof value === "object" ? Object.values(value).flatMap(buffersIn) : [];
}
