// The npm package's `indexel/decode`. docs/embedding.md describes it.

import { decodeOn } from "./decoding.ts";
import { fallBack } from "./fallback.ts";
import { mixPool } from "./pool/mix.ts";
import type { Bytes, DecodeOptions, IndexedImage } from "./types.ts";

export { type ErrorCode, IndexelError } from "./errors.ts";
export type { Bytes, DecodeOptions, IndexedImage, Metadata } from "./types.ts";

/** Restores the image in an `.ixl` file. Loads the small `mix` decoder, and the full one only if the file needs it. */
export function decode(ixl: Bytes, options: DecodeOptions = {}): Promise<IndexedImage> {
  return decodeOn(mixPool, ixl, options).catch((error: unknown) => fallBack(error, ixl, options));
}
