// The npm package's `indexel/decode`. docs/embedding.md describes it.

import { readBytes } from "./bytes.ts";
import { decodeOn, framesOf } from "./decoding.ts";
import { fallBack } from "./fallback.ts";
import { isScreenFile } from "./header.ts";
import { mixPool, screenPool } from "./pool/small.ts";
import type { Form, Forms } from "./pool/stripes.ts";
import type { AnyImage, Bytes, DecodeOptions, Frame, IndexedImage, RgbaImage } from "./types.ts";

export { type ErrorCode, IndexelError } from "./errors.ts";
export type { AnyImage, Bytes, DecodeOptions, Frame, IndexedImage, Metadata, RgbaImage } from "./types.ts";

/** Loads the small decoder that the header names, and the full one only if the file needs it. */
async function decodeAs<Wanted extends Form>(
  form: Wanted,
  input: Bytes,
  options: DecodeOptions,
): Promise<Forms[Wanted]> {
  const ixl = await readBytes(input);
  return decodeOn(isScreenFile(ixl) ? screenPool : mixPool, ixl, options, form).catch((error: unknown) =>
    fallBack(error, ixl, options, form),
  );
}

/** The colours of the image in an `.ixl` file, however it is stored. */
export function decodeImage(ixl: Bytes, options: DecodeOptions = {}): Promise<RgbaImage> {
  return decodeAs("rgba", ixl, options);
}

/** The frames in an `.ixl` file, each decoded when it is asked for. A still image is one frame with no delay. */
export function decodeFrames(ixl: Bytes, options: DecodeOptions = {}): AsyncGenerator<Frame, void> {
  return framesOf(() => decodeImage(ixl, options));
}

/** Restores the image in an `.ixl` file as it was stored: with its indices and palette, or as RGBA. */
export function restoreImage(ixl: Bytes, options: DecodeOptions = {}): Promise<AnyImage> {
  return decodeAs("stored", ixl, options);
}

/** Restores the indexed image in an `.ixl` file. {@link decodeImage} takes any image. */
export function decode(ixl: Bytes, options: DecodeOptions = {}): Promise<IndexedImage> {
  return decodeAs("indexed", ixl, options);
}
