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
  const started = await pool.run("startDecoding", [ixl, ...limitsOf(options)], options);
  if ("indices" in started) return started;

  const [stripePixels = 1, pixels = 0] = started;
  const stripes = Math.ceil(pixels / stripePixels);
  const step = Math.ceil(stripes / MAX_PARTS);
  const firsts = Array.from({ length: Math.ceil(stripes / step) }, (_, part) => part * step);
  const symbols = new Uint8Array(pixels);
  await spread(firsts, pool.size, options, async (first, share) => {
    const part = await pool.run("decodeStripes", [ixl, first, Math.min(first + step, stripes)], share);
    symbols.set(part, first * stripePixels);
  });
  return pool.run("restoreImage", [ixl, symbols], options, [symbols.buffer]);
}
