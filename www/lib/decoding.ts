import { readBytes } from "./bytes.ts";
import { limitsOf } from "./limits.ts";
import { type DecodingPool, decodeStriped } from "./pool/stripes.ts";
import { inParts } from "./progress.ts";
import type { Bytes, DecodeOptions, IndexedImage } from "./types.ts";

/** Checks a caller's arguments, and decodes with any wasm build. */
export async function decodeOn(
  pool: DecodingPool<IndexedImage>,
  input: Bytes,
  options: DecodeOptions,
): Promise<IndexedImage> {
  const ixl = await readBytes(input);
  return inParts(options, (share) => decodeStriped(pool, ixl, limitsOf(options), options, share));
}
