// Either small decoder's steps, with a PNG wherever they would give an image. See lib/worker/small.ts.

import type { DecodingTasks } from "../../lib/pool/stripes.ts";
import { decodeStripes, finishDecoding, initSync, startDecoding } from "../../lib/wasm/mix/bindings.js";
import { decodingTasks } from "../../lib/worker/decoding.ts";
import { type Port, serve } from "../../lib/worker/serve.ts";
import { toPng } from "./png.ts";

export type Tasks = DecodingTasks<Promise<Blob>> & { toPng: typeof toPng };

serve(self as Port, initSync, {
  ...decodingTasks(startDecoding, decodeStripes, finishDecoding, toPng),
  toPng,
});
