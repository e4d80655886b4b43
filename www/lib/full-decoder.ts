// Decoding with the full build. `indexel/decode` and `<indexel-img>` load it once their small decoders lack something.

import { wholeOption } from "./arguments.ts";
import { readBytes } from "./bytes.ts";
import { decodeOn } from "./decoding.ts";
import { framesOn, handled, wholeFrame } from "./frames.ts";
import { sequenceOf } from "./header.ts";
import { type LimitList, limitsOf } from "./limits.ts";
import { fullEngine, fullPool } from "./pool/full.ts";
import { decodeStriped, type Form, type Forms } from "./pool/stripes.ts";
import type { Bytes, DecodeOptions, Frame, FrameOptions, TaskOptions } from "./types.ts";
import { inForm } from "./worker/forms.ts";

export async function decode<Wanted extends Form>(
  ixl: Bytes,
  options: FrameOptions,
  form: Wanted,
): Promise<Forms[Wanted]> {
  const frame = form === "indexed" ? 0 : wholeOption("frame", options.frame);
  if (!frame) return decodeOn(fullPool, ixl, options, form);
  const image = await fullPool.run("restoreFrame", [await readBytes(ixl), frame, limitsOf(options)], options);
  return inForm(image, form) as Forms[Wanted];
}

export function decodeToPng(ixl: Uint8Array, limits: LimitList, task: TaskOptions): Promise<Blob> {
  return decodeStriped(fullPool, ixl, "png", limits, task) as Promise<Blob>;
}

/** Each page of an `.ixl` file as a file of its own, without coding it again. Any other file is its own one page. */
export async function splitPages(
  ixl: Bytes,
  options: DecodeOptions = {},
): Promise<Uint8Array<ArrayBuffer>[]> {
  return fullPool.run("splitPages", [await readBytes(ixl), limitsOf(options)], {
    signal: options.signal,
  });
}

/** Decodes pages in order, with as many under way as there are workers. */
export async function* decodePages<Wanted extends Form>(
  pages: Uint8Array[],
  options: DecodeOptions,
  form: Wanted,
): AsyncGenerator<Forms[Wanted], void> {
  const ended = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, ended.signal]) : ended.signal;
  const started: Promise<Forms[Wanted]>[] = [];
  try {
    for (let page = 0; page < pages.length; page++) {
      for (const ixl of pages.slice(page + started.length, page + fullPool.size)) {
        started.push(handled(decodeOn(fullPool, ixl, { signal }, form)));
      }
      const image = await (started.shift() as Promise<Forms[Wanted]>);
      signal.throwIfAborted();
      options.onProgress?.((page + 1) / pages.length);
      yield image;
    }
  } finally {
    ended.abort();
  }
}

/** The frames or pages in an `.ixl` file, each decoded when it is asked for. A still image is one frame with no delay. */
export async function* decodeFrames(input: Bytes, options: DecodeOptions = {}): AsyncGenerator<Frame, void> {
  const ixl = await readBytes(input);
  if (sequenceOf(ixl) !== "pages")
    return yield* framesOn(fullEngine, ixl, options, () => decodeOn(fullPool, ixl, options, "rgba"));
  const pages = await splitPages(ixl, options);
  const sizes = pages.map(({ length }) => length).values();
  for await (const image of decodePages(pages, options, "rgba"))
    yield wholeFrame(image, sizes.next().value as number);
}
