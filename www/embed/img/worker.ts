import type { IndexelError } from "../../lib/errors.ts";
import { decodeStripes, initSync, restoreImage, startDecoding } from "../../lib/wasm/mix/bindings.js";
import { toPng } from "./png.ts";
import type { Reply, Request } from "./queue.ts";

const tasks = {
  /** Gives the PNG if the image is one stripe, and else the number of stripes. */
  start(ixl: Uint8Array, maxPixels: number): number | Promise<Blob> {
    const started = startDecoding(ixl, maxPixels, Infinity);
    if ("indices" in started) return toPng(started);
    const [stripePixels = 1, pixels = 0] = started;
    return Math.ceil(pixels / stripePixels);
  },
  decodeStripes: (ixl: Uint8Array, first: number, end: number): Blob =>
    new Blob([decodeStripes(ixl, first, end) as BlobPart]),
  finish: async (ixl: Uint8Array, parts: Blob[]): Promise<Blob> =>
    toPng(restoreImage(ixl, new Uint8Array(await new Blob(parts).arrayBuffer()))),
  toPng,
};

export type Tasks = typeof tasks;

self.onmessage = async ({ data: [module, task, ...args] }: MessageEvent<Request>): Promise<void> => {
  try {
    initSync({ module });
    postMessage([await Reflect.apply(tasks[task], undefined, args)] satisfies Reply);
  } catch (caught) {
    const { name, code, message } = caught as IndexelError;
    postMessage([undefined, name === "IndexelError" ? code : "worker-failed", message] satisfies Reply);
  }
};
