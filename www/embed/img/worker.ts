// Either small decoder's steps, with a PNG wherever they would give an image. A page imports it too, to print.

import type { LimitList } from "../../lib/limits.ts";
import { upright } from "../../lib/png/rows.ts";
import { toPng } from "../../lib/png/writing.ts";
import type { DecodingTasks } from "../../lib/pool/stripes.ts";
import { decodeHere, decodingTasks, type Present } from "../../lib/worker/decoding.ts";
import { type Shape, wordsOf } from "../../lib/worker/given.ts";
import { instantiateSmall } from "../../lib/worker/instantiate-small.ts";
import { type Port, serve } from "../../lib/worker/serve.ts";

export type Tasks = DecodingTasks<Promise<Blob>>;

/** An animation's first frame shows while the rest are decoded. */
const present: Present<Promise<Blob>> = async (first, wasm) => {
  if (wordsOf<Shape>(first[1])[6]) (self as Port).postMessage(await toPng(first));
  return toPng(first, wasm);
};

if (!globalThis.document)
  serve(self as Port, instantiateSmall, (wasm): Tasks => decodingTasks(wasm, present));

/** Draws the first picture before it returns. */
export function draw(wasm: Uint8Array<ArrayBuffer>, ixl: Uint8Array, limits: LimitList): HTMLCanvasElement {
  const first = decodeHere(instantiateSmall(new WebAssembly.Module(wasm)), ixl, limits);
  const [rows, width, height] = upright(first, first, 4, 0);
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(rows.buffer), width), 0, 0);
  return canvas;
}
