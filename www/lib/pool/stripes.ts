// Shares the decoding of one file among a pool's workers. Every wasm build has these steps: see src/wasm/decoding.rs.

import type { LimitList } from "../limits.ts";
import type { Share } from "../progress.ts";
import type { AnyImage, IndexedImage, RgbaImage } from "../types.ts";
import type { CallOptions, Outcome, Pool } from "./pool.ts";
import { spread } from "./spread.ts";
import { FINISH, START, START_STRICTLY, STRIPES } from "./steps.ts";

/** Each part is sent the whole file, so very thin stripes go several to a part. */
const MAX_PARTS = 64;

/** What a caller can ask for. With `indexed`, true colour, frames and pages are refused. */
export interface Forms {
  indexed: IndexedImage;
  rgba: RgbaImage;
  stored: AnyImage;
  /** The small decoders give this to `<indexel-img>` alone. */
  png: Blob;
}

export type Form = keyof Forms;

/** A worker script may hand back the image in any form, such as a PNG. */
export interface DecodingTasks<Image> {
  /** Gives the image, or where the stripes end, or the bytes of those from `first` up to `end`. */
  takeStep(
    ixl: Uint8Array,
    form: Form,
    limits: LimitList,
    step: number,
    first?: number,
    end?: number,
    joined?: Uint8Array,
  ): Image | number[] | Uint8Array;
}

export type DecodingPool<Image> = Pick<Pool<DecodingTasks<Image>>, "run" | "size">;

/** A small decoder fails with `unsupported` on whatever it lacks. A `task` that follows progress needs `share`. */
export async function decodeStriped<Image>(
  pool: DecodingPool<Image>,
  ixl: Uint8Array,
  form: Form,
  limits: LimitList,
  task: CallOptions,
  share?: Share,
): Promise<Outcome<() => Image>> {
  const file = [ixl, form, limits] as const;
  const ends: unknown = await pool.run(
    "takeStep",
    [...file, form === "indexed" ? START_STRICTLY : START],
    task,
  );
  if (!Array.isArray(ends)) return ends as Outcome<() => Image>;

  const step = Math.ceil(ends.length / MAX_PARTS);
  const parts = Math.ceil(ends.length / step);
  const joined = new Uint8Array(ends.at(-1) as number);
  await spread(parts, pool.size, async (part) => {
    const first = part * step;
    const end = Math.min(first + step, ends.length);
    joined.set(
      (await pool.run("takeStep", [...file, STRIPES, first, end], share?.(parts) ?? task)) as Uint8Array,
      ends[first - 1],
    );
  });
  return pool.run("takeStep", [...file, FINISH, 0, 0, joined], task, [joined.buffer]) as Promise<
    Outcome<() => Image>
  >;
}
