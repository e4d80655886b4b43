// What `indexel/decode` and `<indexel-img>` load once they meet a method other than `mix`.

import { decodeOn } from "./decoding.ts";
import { fullPool } from "./pool/full.ts";
import type { Bytes, DecodeOptions, IndexedImage } from "./types.ts";

export function decode(ixl: Bytes, options: DecodeOptions): Promise<IndexedImage> {
  return decodeOn(fullPool, ixl, options);
}
