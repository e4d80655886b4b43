// What the comparison measures, and how.

import { coderOptions, readerOptions } from "../../../lib/arguments.ts";
import { decodeOn } from "../../../lib/decoding.ts";
import { encodeOn } from "../../../lib/encoding.ts";
import type { Effort, IndexedImage, Method, TaskOptions } from "../../../lib/index.ts";
import { limitsOf } from "../../../lib/limits.ts";
import { fullEngine } from "../../../lib/pool/full.ts";
import { Pool } from "../../../lib/pool/pool.ts";
import { stage } from "../../../lib/pool/spread.ts";
import type { Tasks } from "../../../lib/worker/full.ts";

/** Above this many pixels, even the quick methods wait to be asked. */
const MAX_UNASKED_PIXELS = 5e6;

/** A first run this short is mostly the browser compiling the method, so it is run again. */
const REPEAT_BELOW_MS = 300;

export interface Contender {
  name: string;
  /** None for PNG. */
  method?: Method;
  effort?: Effort;
  isSlow?: boolean;
}

export interface Measurement {
  bytes: number;
  encodeMs: number;
  decodeMs: number;
}

export interface Subject {
  file: File;
  image: IndexedImage;
  pixelsOnly: boolean;
}

const quick = (method: Method): Contender => ({ name: method, method });
const slow = (method: Method): Contender => ({ name: method, method, isSlow: true });

export const CONTENDERS: readonly Contender[] = [
  { name: "PNG" },
  { name: "mix fast", method: "mix", effort: "fast" },
  { name: "mix balanced", method: "mix", effort: "balanced" },
  { name: "mix max", method: "mix", effort: "max", isSlow: true },
  ...(["bitplane", "ppm", "combined", "fpac-f"] as const).map(quick),
  ...(["fpac-b", "free-template", "hybrid", "free-tree"] as const).map(slow),
  ...(["huffman", "golomb", "lzw", "rle", "arithmetic"] as const).map(quick),
  { name: "ppmc", method: "ppmc" },
];

export function runsUnasked({ isSlow, method }: Contender, { file, image }: Subject): boolean {
  const size = Math.max(image.indices.length, method === "ppmc" ? file.size : 0);
  return !method || (!isSlow && size <= MAX_UNASKED_PIXELS);
}

/** Nothing else uses these workers, so that no time includes a wait for one. */
const pool: Pool<Tasks> = new Pool(fullEngine);

export async function measure(
  contender: Contender,
  subject: Subject,
  task: TaskOptions,
): Promise<Measurement> {
  const { method, effort } = contender;
  const { file, image, pixelsOnly } = subject;
  const [first, second] = [stage(task, 0, 0.5), stage(task, 0.5, 1)];
  const options = coderOptions({ method, effort, pixelsOnly, verify: false });
  // Starts a worker outside the timing.
  await pool.run("listMethods", [], task);
  if (!method) {
    return time(
      () => pool.run("writeFile", [image, "png"], first),
      (png) => pool.run("readFile", [png, readerOptions({})], second),
    );
  }
  if (method === "ppmc") {
    const bytes = new Uint8Array(await file.arrayBuffer());
    return time(
      () => pool.run("compressBytes", [bytes, options], first),
      (ixl) => pool.run("decompressBytes", [ixl, ...limitsOf({})], second),
    );
  }
  return time(
    () => encodeOn(pool, image, options, first),
    (ixl) => decodeOn(pool, ixl, second),
  );
}

async function time(
  encode: () => Promise<Uint8Array>,
  decode: (coded: Uint8Array) => Promise<unknown>,
): Promise<Measurement> {
  const once = async (): Promise<Measurement> => {
    const start = performance.now();
    const coded = await encode();
    const middle = performance.now();
    await decode(coded);
    return { bytes: coded.length, encodeMs: middle - start, decodeMs: performance.now() - middle };
  };
  const first = await once();
  return first.encodeMs + first.decodeMs < REPEAT_BELOW_MS ? once() : first;
}
