// Shares the decoding of one file among a pool's workers. Every wasm build has these steps: see src/wasm/decoding.rs.

import type { Share } from "../progress.ts";
import type { AnyImage, IndexedImage, RgbaImage, TaskOptions } from "../types.ts";
import type { Outcome, Pool } from "./pool.ts";
import { spread } from "./spread.ts";

/** Each part is sent the whole file, so very thin stripes go several to a part. */
const MAX_PARTS = 64;

/** What a caller can ask for. With `indexed`, a true-colour file is refused. */
export interface Forms {
  indexed: IndexedImage;
  rgba: RgbaImage;
  stored: AnyImage;
}

export type Form = keyof Forms;

/** A worker script may hand back the image in any form, such as a PNG. */
export interface DecodingTasks<Image> {
  startDecoding(
    ixl: Uint8Array,
    form: Form,
    maxPixels: number,
    maxMetadataBytes: number,
  ): Image | Uint32Array;
  decodeStripes(ixl: Uint8Array, first: number, end: number): Uint8Array;
  finishDecoding(ixl: Uint8Array, form: Form, joined: Uint8Array): Image;
}

export type DecodingPool<Image> = Pick<Pool<DecodingTasks<Image>>, "run" | "size">;

/** A small decoder fails with `unsupported` on whatever it lacks. A `task` that follows progress needs `share`. */
export async function decodeStriped<Image>(
  pool: DecodingPool<Image>,
  ixl: Uint8Array,
  form: Form,
  limits: [maxPixels: number, maxMetadataBytes: number],
  task: TaskOptions,
  share?: Share,
): Promise<Outcome<() => Image>> {
  const started: unknown = await pool.run("startDecoding", [ixl, form, ...limits], task);
  if (!ArrayBuffer.isView(started)) return started as Outcome<() => Image>;

  const ends = started as Uint32Array;
  const step = Math.ceil(ends.length / MAX_PARTS);
  const parts = Math.ceil(ends.length / step);
  const joined = new Uint8Array(ends.at(-1) as number);
  await spread(parts, pool.size, async (part) => {
    const first = part * step;
    const end = Math.min(first + step, ends.length);
    joined.set(await pool.run("decodeStripes", [ixl, first, end], share?.(parts) ?? task), ends[first - 1]);
  });
  return pool.run("finishDecoding", [ixl, form, joined], task, [joined.buffer]);
}
