// Shares the decoding of one file among a pool's workers. Every wasm build has these steps: see src/wasm/decoding.rs.

import type { Share } from "../progress.ts";
import type { TaskOptions } from "../types.ts";
import type { Outcome, Pool } from "./pool.ts";
import { spread } from "./spread.ts";

/** Each part is sent the whole file, so very thin stripes go several to a part. */
const MAX_PARTS = 64;

/** A worker script may hand back the image in any form, such as a PNG. */
export interface DecodingTasks<Image> {
  startDecoding(ixl: Uint8Array, maxPixels: number, maxMetadataBytes: number): Image | Uint32Array;
  decodeStripes(ixl: Uint8Array, first: number, end: number): Uint8Array;
  restoreImage(ixl: Uint8Array, symbols: Uint8Array): Image;
}

export type DecodingPool<Image> = Pick<Pool<DecodingTasks<Image>>, "run" | "size">;

/** A small decoder fails with `unsupported` on whatever it lacks. A `task` that follows progress needs `share`. */
export async function decodeStriped<Image>(
  pool: DecodingPool<Image>,
  ixl: Uint8Array,
  limits: [maxPixels: number, maxMetadataBytes: number],
  task: TaskOptions,
  share?: Share,
): Promise<Outcome<() => Image>> {
  const started: unknown = await pool.run("startDecoding", [ixl, ...limits], task);
  if (!ArrayBuffer.isView(started)) return started as Outcome<() => Image>;

  const [stripePixels, pixels] = started as unknown as [number, number];
  const stripes = Math.ceil(pixels / stripePixels);
  const step = Math.ceil(stripes / MAX_PARTS);
  const parts = Math.ceil(stripes / step);
  const symbols = new Uint8Array(pixels);
  await spread(parts, pool.size, async (part) => {
    const [first, options] = [part * step, share?.(parts) ?? task];
    const decoded = await pool.run("decodeStripes", [ixl, first, Math.min(first + step, stripes)], options);
    symbols.set(decoded, first * stripePixels);
    options.onProgress?.(1);
  });
  return pool.run("restoreImage", [ixl, symbols], task, [symbols.buffer]);
}
