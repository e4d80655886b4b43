import { readBytes } from "./bytes.ts";
import { limitsOf } from "./limits.ts";
import type { Pool } from "./pool/pool.ts";
import { spread } from "./pool/spread.ts";
import type { Bytes, DecodeOptions, IndexedImage } from "./types.ts";
import type { Tasks } from "./worker/mix.ts";

/** Each part is sent the whole file, so very thin stripes go several to a part. */
const MAX_PARTS = 64;

/** Decodes with either wasm build. The `mix` build fails with `unsupported` on any other method. */
export async function decodeOn(
  pool: Pick<Pool<Tasks>, "run" | "size">,
  input: Bytes,
  options: DecodeOptions,
): Promise<IndexedImage> {
  const ixl = await readBytes(input);
  const stripes = await pool.run("startDecoding", [ixl, ...limitsOf(options)], options);
  if (typeof stripes !== "number") return stripes;

  const step = Math.ceil(stripes / MAX_PARTS);
  const firsts = Array.from({ length: Math.ceil(stripes / step) }, (_, part) => part * step);
  const parts = await spread(firsts, pool.size, options, (first, share) =>
    pool.run("decodeStripes", [ixl, first, Math.min(first + step, stripes)], share),
  );
  // A Blob joins the parts without holding up this thread.
  const symbols = await readBytes(new Blob(parts));
  return pool.run("restoreImage", [ixl, symbols], options);
}
