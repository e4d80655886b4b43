// The npm package's `indexel/decode`. docs/embedding.md describes it.

import { decodeOn } from "./decoding.ts";
import { codeOf, IndexelError, messageOf } from "./errors.ts";
import { mixPool } from "./pool/mix.ts";
import type { Bytes, DecodeOptions, IndexedImage } from "./types.ts";

export { type ErrorCode, IndexelError } from "./errors.ts";
export type { Bytes, DecodeOptions, IndexedImage, Metadata } from "./types.ts";

/** Restores the image in an `.ixl` file. Loads the small `mix` decoder, and the full one only if the file needs it. */
export async function decode(ixl: Bytes, options: DecodeOptions = {}): Promise<IndexedImage> {
  try {
    return await decodeOn(mixPool, ixl, options);
  } catch (error) {
    if (codeOf(error) !== "unsupported") throw error;
  }
  const full = await import("./full-decoder.ts").catch((error: unknown) => {
    const message = `could not load the full decoder (${messageOf(error)}); check that it is served`;
    throw new IndexelError("load-failed", message);
  });
  return full.decode(ixl, options);
}
