// What `indexel/decode` and `<indexel-img>` load once they meet a file that their small decoders cannot read.

import { decodeOn } from "./decoding.ts";
import { fullPool } from "./pool/full.ts";
import type { Form, Forms } from "./pool/stripes.ts";
import type { Bytes, DecodeOptions } from "./types.ts";

export function decode<Wanted extends Form>(
  ixl: Bytes,
  options: DecodeOptions,
  form: Wanted,
): Promise<Forms[Wanted]> {
  return decodeOn(fullPool, ixl, options, form);
}
