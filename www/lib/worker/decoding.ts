import type { DecodingTasks, Form } from "../pool/stripes.ts";
import type { AnyImage } from "../types.ts";
import type * as bindings from "../wasm/mix/bindings.js";

/** Any build's decoding steps, with each image passed through `present` before it leaves the worker. */
export function decodingTasks<Image>(
  start: typeof bindings.startDecoding,
  decodeStripes: typeof bindings.decodeStripes,
  finish: typeof bindings.finishDecoding,
  present: (image: AnyImage, form: Form) => Image,
): DecodingTasks<Image> {
  return {
    startDecoding(ixl, form, ...limits) {
      const started = start(ixl, ...limits, form === "indexed");
      return "width" in started ? present(started, form) : started;
    },
    decodeStripes,
    finishDecoding: (ixl, form, joined) => present(finish(ixl, joined), form),
  };
}
