import { readBytes } from "./bytes.ts";
import { limitsOf } from "./limits.ts";
import { type DecodingPool, decodeStriped, type Form, type Forms } from "./pool/stripes.ts";
import { inParts } from "./progress.ts";
import type { Bytes, DecodeOptions } from "./types.ts";

/** Checks a caller's arguments, and decodes with any wasm build. */
export async function decodeOn<Wanted extends Form>(
  pool: DecodingPool<unknown>,
  input: Bytes,
  options: DecodeOptions,
  form: Wanted,
): Promise<Forms[Wanted]> {
  const ixl = await readBytes(input);
  const image = inParts(options, (share) =>
    decodeStriped(pool, ixl, form, limitsOf(options), options, share),
  );
  return image as Promise<Forms[Wanted]>;
}
