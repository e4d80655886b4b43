// Finds out what a file is, and reads it.

import { readerOptions } from "../../../lib/arguments.ts";
import { codeOf } from "../../../lib/errors.ts";
import {
  countFrames,
  decode,
  type IndexedImage,
  IndexelError,
  type Info,
  inspect,
  type LoadedImage,
  type ReadOptions,
  readImage,
  type TaskOptions,
} from "../../../lib/index.ts";
import { fullPool } from "../../../lib/pool/full.ts";
import { decodeInBrowser, type Pixels } from "../../../ui/browser-decoder.ts";

/** No image within the pixel limit needs more, and wasm could not hold it. */
const MAX_FILE_BYTES = 1.5e9;

/** What the visitor has decided about one file. */
export interface Choices {
  frame: number;
  keepsOneFrame: boolean;
  colours: number;
  dither: boolean;
  allowsLoss: boolean;
  asBytes: boolean;
}

export const NO_CHOICES: Choices = {
  frame: 0,
  keepsOneFrame: false,
  colours: 256,
  dither: false,
  allowsLoss: false,
  asBytes: false,
};

export interface ImageSource extends LoadedImage {
  kind: "image";
  /** Set when the pixels are not certain to be the file's own. */
  loss?: { original: Pixels; rmsError: number; snrDecibels: number; isByBrowser: boolean };
}

export type Source =
  ImageSource | { kind: "bytes"; image?: undefined } | { kind: "ixl"; info: Info; image?: IndexedImage };

type Task = TaskOptions & { signal: AbortSignal };

/**
 * With `previews`, picks a frame and quantises even where the visitor has not agreed to, so that they can see
 * what they would get. Without, fails as the library does.
 */
export async function readSource(
  file: File,
  choices: Choices,
  previews: boolean,
  task: Task,
): Promise<Source> {
  if (file.size > MAX_FILE_BYTES) {
    throw new IndexelError("limit-exceeded", "the file is over 1.5 GB, too large for a web page; split it");
  }
  if (choices.asBytes) return { kind: "bytes" };
  const options: ReadOptions = {
    signal: task.signal,
    frame: previews || choices.keepsOneFrame ? choices.frame : undefined,
    ...((previews || choices.allowsLoss) && { quantize: choices.colours, dither: choices.dither }),
  };
  try {
    return await readOurselves(new Uint8Array(await file.arrayBuffer()), options);
  } catch (error) {
    const code = codeOf(error);
    // One that is named .ixl and is nothing else is better called damaged than "no image".
    if (code === "wrong-content" || (code === "not-an-image" && /\.ixl$/i.test(file.name))) {
      return readIxl(file, task);
    }
    if (code === "unsupported" && !(await isOurFormat(file)))
      return readByBrowser(file, options, task.signal);
    throw error;
  }
}

/** A rare variant of one of our formats may have indices, which the browser would lose. */
function isOurFormat(file: File): Promise<boolean> {
  return countFrames(file).then(Boolean, () => false);
}

async function readOurselves(bytes: Uint8Array, options: ReadOptions): Promise<ImageSource> {
  const loaded = await readImage(bytes, options);
  if (!loaded.quantized) return { kind: "image", ...loaded };
  const original = await fullPool.run("previewFile", [bytes, readerOptions(options)], options);
  return withLoss(loaded, original, false, options);
}

async function readByBrowser(file: File, options: ReadOptions, signal: AbortSignal): Promise<ImageSource> {
  const picture = await decodeInBrowser(file, options.frame ?? 0, signal);
  if (!picture) {
    const message = "your browser could not decode this image; if it is not damaged, save it as PNG first";
    throw new IndexelError("unsupported", message);
  }
  const loaded = await readImage(picture, { ...options, frame: undefined });
  const leftBehind = ["all metadata", ...(picture.frames ? [] : ["any frames after the first"])];
  return withLoss({ ...loaded, frames: picture.frames ?? 1, leftBehind }, picture, true, options);
}

async function withLoss(
  loaded: LoadedImage,
  original: Pixels,
  isByBrowser: boolean,
  task: TaskOptions,
): Promise<ImageSource> {
  const [rmsError = 0, snrDecibels = 0] = await fullPool.run(
    "measureLoss",
    [original.data, loaded.image],
    task,
  );
  return { kind: "image", ...loaded, loss: { original, rmsError, snrDecibels, isByBrowser } };
}

async function readIxl(file: File, task: TaskOptions): Promise<Source> {
  const info = await inspect(file);
  return { kind: "ixl", info, image: info.method === "ppmc" ? undefined : await decode(file, task) };
}
