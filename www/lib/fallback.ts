import { codeOf } from "./errors.ts";
import { loadFailure } from "./fetchBytes.ts";
import type { Form, Forms } from "./pool/stripes.ts";
import type { Bytes, DecodeOptions } from "./types.ts";

/** Takes a small decoder's failure. If that only lacked something, loads the full decoder and tries again. */
export async function fallBack<Wanted extends Form>(
  error: unknown,
  ixl: Bytes,
  options: DecodeOptions,
  form: Wanted,
): Promise<Forms[Wanted]> {
  if (codeOf(error) !== "unsupported") throw error;
  const { decode } = await import("./full-decoder.ts").catch((cause: unknown) => {
    throw loadFailure("indexel-full.js", cause);
  });
  return decode(ixl, options, form);
}
