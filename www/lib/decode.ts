// The npm package's `indexel/decode`. docs/embedding.md describes it.

import { readBytes } from "./bytes.ts";
import { decodeOn } from "./decoding.ts";
import { fallBack, loadFullDecoder } from "./fallback.ts";
import { framesOn } from "./frames.ts";
import { isScreenFile, sequenceOf } from "./header.ts";
import { mixPool, screenEngine, screenPool } from "./pool/small.ts";
import type { Form, Forms } from "./pool/stripes.ts";
import type {
  AnyImage,
  Bytes,
  DecodeOptions,
  Frame,
  FrameOptions,
  IndexedImage,
  RgbaImage,
} from "./types.ts";

export { type ErrorCode, IndexelError } from "./errors.ts";
export type {
  AnyImage,
  Bytes,
  DecodeOptions,
  Frame,
  FrameOptions,
  IndexedImage,
  Metadata,
  Rect,
  RgbaImage,
} from "./types.ts";

/** Loads the small decoder that the header names, and the full one only if the file or a later frame needs it. */
async function decodeAs<Wanted extends Form>(
  form: Wanted,
  input: Bytes,
  options: FrameOptions,
): Promise<Forms[Wanted]> {
  const ixl = await readBytes(input);
  if (form !== "indexed" && (options.frame ?? 0) !== 0)
    return (await loadFullDecoder()).decode(ixl, options, form);
  return decodeOn(isScreenFile(ixl) ? screenPool : mixPool, ixl, options, form).catch(
    async (error: unknown) => (await fallBack(error)).decode(ixl, options, form),
  );
}

/** The colours of the image in an `.ixl` file, however it is stored; of several frames or pages, the first. */
export function decodeImage(ixl: Bytes, options: FrameOptions = {}): Promise<RgbaImage> {
  return decodeAs("rgba", ixl, options);
}

/** The frames or pages in an `.ixl` file, each decoded when it is asked for. A still image is one frame with no delay. */
export async function* decodeFrames(input: Bytes, options: DecodeOptions = {}): AsyncGenerator<Frame, void> {
  const ixl = await readBytes(input);
  if (sequenceOf(ixl) === "pages") return yield* (await loadFullDecoder()).decodeFrames(ixl, options);
  try {
    yield* framesOn(screenEngine, ixl, options, () => decodeImage(ixl, options));
  } catch (error) {
    // What a small decoder lacks shows before the first frame.
    yield* (await fallBack(error)).decodeFrames(ixl, options);
  }
}

/** {@link decodeImage} for the image as it was stored: with its indices and palette, or as RGBA. */
export function restoreImage(ixl: Bytes, options: FrameOptions = {}): Promise<AnyImage> {
  return decodeAs("stored", ixl, options);
}

/** Restores the indexed still image in an `.ixl` file. {@link decodeImage} takes any image. */
export function decode(ixl: Bytes, options: DecodeOptions = {}): Promise<IndexedImage> {
  return decodeAs("indexed", ixl, options);
}
