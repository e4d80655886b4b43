// The small decoder's steps, with a PNG wherever they would give an image.

import { decodeStripes, initSync, restoreImage, startDecoding } from "../../lib/wasm/mix/bindings.js";
import { type Port, serve } from "../../lib/worker/serve.ts";
import { toPng } from "./png.ts";

const tasks = {
  startDecoding(...args: Parameters<typeof startDecoding>): Promise<Blob> | Uint32Array {
    const started = startDecoding(...args);
    return "indices" in started ? toPng(started) : started;
  },
  decodeStripes,
  restoreImage: (...args: Parameters<typeof restoreImage>): Promise<Blob> => toPng(restoreImage(...args)),
  toPng,
};

export type Tasks = typeof tasks;

serve(self as Port, initSync, tasks);
