import type { CoderOptions } from "./arguments.ts";
import { decodeOn } from "./decoding.ts";
import { codeOf, IndexelError } from "./errors.ts";
import type { Pool } from "./pool/pool.ts";
import { spread } from "./pool/spread.ts";
import { inParts, stage } from "./progress.ts";
import type { AnyImage, TaskOptions } from "./types.ts";
import type { Tasks } from "./worker/full.ts";

export async function encodeOn(
  pool: Pool<Tasks>,
  image: AnyImage,
  options: CoderOptions,
  task: TaskOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const started = await pool.run("startEncoding", [image, options], task);
  if (!Array.isArray(started)) return started;

  const [header, ...stripes] = started;
  const split = options.verify ? 0.5 : 1;
  const coded: Uint8Array[] = [];
  await inParts(stage(task, 0, split), (share) =>
    spread(stripes.length, pool.size, async (stripe) => {
      const part = share(stripes.length);
      const symbols = stripes[stripe] as Uint8Array<ArrayBuffer>;
      coded[stripe] = await pool.run("encodeStripe", [header, symbols], part, [symbols.buffer]);
      part.onProgress?.(1);
    }),
  );
  const ixl = await pool.run("finishEncoding", [header, coded], task);
  if (options.verify && !(await decodesTo(pool, ixl, image, options.pixelsOnly, stage(task, split, 1)))) {
    const message = "the result did not decode to the input, which is a bug in Indexel; try another method";
    throw new IndexelError("verify-failed", message);
  }
  return ixl;
}

async function decodesTo(
  pool: Pool<Tasks>,
  ixl: Uint8Array,
  image: AnyImage,
  pixelsOnly: boolean,
  task: TaskOptions,
): Promise<boolean> {
  try {
    const decoded = await decodeOn(pool, ixl, task, "stored");
    const { buffer } = "indices" in decoded ? decoded.indices : decoded.data;
    return await pool.run("restores", [decoded, image, pixelsOnly], task, [buffer]);
  } catch (error) {
    if (codeOf(error) === "corrupt") return false;
    throw error;
  }
}
