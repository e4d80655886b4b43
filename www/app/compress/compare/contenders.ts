// What the comparison measures, and how.

import { coderOptions, readerOptions } from "../../../lib/arguments.ts";
import { decodeOn } from "../../../lib/decoding.ts";
import { encodeOn } from "../../../lib/encoding.ts";
import type { AnyImage, Effort, Method, TaskOptions } from "../../../lib/index.ts";
import { limitsOf } from "../../../lib/limits.ts";
import { hasOption, IMAGE_METHODS, METHODS, takesRgba } from "../../../lib/methods.ts";
import { fullEngine } from "../../../lib/pool/full.ts";
import { Pool } from "../../../lib/pool/pool.ts";
import { stage } from "../../../lib/progress.ts";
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
  image: AnyImage;
  pixelsOnly: boolean;
}

const EFFORTS: readonly Effort[] = ["fast", "balanced", "max"];
/** These wait to be asked, as does any method at its highest effort. */
const SLOW: readonly Method[] = ["fpac-b", "free-template", "hybrid", "free-tree"];

function contendersOf(method: Method): Contender[] {
  if (!hasOption(method, "effort")) return [{ name: method, method, isSlow: SLOW.includes(method) }];
  return EFFORTS.map((effort) => ({ name: `${method} ${effort}`, method, effort, isSlow: effort === "max" }));
}

const CONTENDERS: readonly Contender[] = [
  { name: "PNG" },
  // Those with efforts are our own, and come first.
  ...METHODS.flatMap(({ name }) => contendersOf(name)).sort((a, b) => Number(!a.effort) - Number(!b.effort)),
];

function takesBytes(method: Method | undefined): boolean {
  return method !== undefined && !IMAGE_METHODS.includes(method);
}

export function contendersFor(image: AnyImage): Contender[] {
  return CONTENDERS.filter(
    ({ method }) => "indices" in image || !method || takesRgba(method) || takesBytes(method),
  );
}

export function runsUnasked({ isSlow, method }: Contender, { file, image }: Subject): boolean {
  const size = Math.max(image.width * image.height, takesBytes(method) ? file.size : 0);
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
      (png) => pool.run("readAnyFile", [png, readerOptions({})], second),
    );
  }
  if (takesBytes(method)) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    return time(
      () => pool.run("compressBytes", [bytes, options], first),
      (ixl) => pool.run("decompressBytes", [ixl, limitsOf({})], second),
    );
  }
  return time(
    () => encodeOn(pool, image, options, first),
    (ixl) => decodeOn(pool, ixl, second, "stored"),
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
