// Finds out what a file is, and reads it.

import { readerOptions } from "../../../lib/arguments.ts";
import { codeOf } from "../../../lib/errors.ts";
import {
  type AnyImage,
  IndexelError,
  type Info,
  inspect,
  type LoadedAnyImage,
  type OutputFormat,
  type ReadOptions,
  readAnyImage,
  restoreImage,
  type TaskOptions,
} from "../../../lib/index.ts";
import { fullPool } from "../../../lib/pool/full.ts";
import { browserFormatOf, decodeInBrowser, type Pixels } from "../../../ui/browser-decoder.ts";
import { formatName } from "../words.ts";

/** No image within the pixel limit needs more, and wasm could not hold it. */
export const MAX_FILE_BYTES = 1.5e9;

/** What the visitor has decided about one file. With none, all of it is kept. */
export interface Choices {
  /** The one frame or page to keep. */
  frame?: number;
  /** The most colours to keep. */
  colours?: number;
  dither?: boolean;
  asBytes?: boolean;
  /** What an `.ixl` file comes back as. */
  format?: OutputFormat;
}

export interface ImageSource extends LoadedAnyImage {
  kind: "image";
  /** What the file's pictures are, if it has several. */
  sequence?: Info["sequence"];
  /** Whether all of several are kept. `image` is then the first. */
  keepsAll?: boolean;
  /** The file's format, if the browser decoded it. */
  browserFormat?: string;
  /** What reducing the colours did. */
  loss?: { original: Pixels; rmsError: number; snrDecibels: number };
}

export type Source =
  ImageSource | { kind: "bytes"; image?: undefined } | { kind: "ixl"; info: Info; image?: AnyImage };

export type Task = TaskOptions & { signal: AbortSignal };

export function formatOf({ browserFormat, format }: ImageSource): string {
  return browserFormat ?? formatName(format);
}

export function readOptionsOf({ frame, colours: quantize, dither }: Choices): ReadOptions {
  return { frame, ...(quantize && { quantize, dither }) };
}

export async function readSource(file: File, choices: Choices, task: Task): Promise<Source> {
  if (file.size > MAX_FILE_BYTES) {
    throw new IndexelError("limit-exceeded", "the file is over 1.5 GB, too large for a web page; split it");
  }
  if (choices.asBytes) return { kind: "bytes" };
  const options = { ...readOptionsOf(choices), signal: task.signal };
  try {
    return await readOurselves(new Uint8Array(await file.arrayBuffer()), options);
  } catch (error) {
    const code = codeOf(error);
    // One that is named .ixl and is nothing else is better called damaged than "no image".
    if (code === "wrong-content" || (code === "not-an-image" && /\.ixl$/i.test(file.name))) {
      return readIxl(file, task);
    }
    const browserFormat = code === "unsupported" && (await browserFormatOf(file));
    if (browserFormat) return { ...(await readByBrowser(file, options)), browserFormat };
    throw error;
  }
}

async function readOurselves(bytes: Uint8Array, chosen: ReadOptions): Promise<ImageSource> {
  const options = { ...chosen, frame: chosen.frame ?? 0 };
  const loaded = await readAnyImage(bytes, options);
  const preview = (): Promise<Pixels> =>
    fullPool.run("previewFile", [bytes, readerOptions(options)], options);
  const source = await withLoss(loaded, preview, options);
  if (loaded.frames === 1) return source;
  const sequence = ["gif", "png", "webp"].includes(loaded.format) ? "animation" : "pages";
  return { ...source, sequence, keepsAll: chosen.frame === undefined };
}

async function readByBrowser(file: File, { frame, ...options }: ReadOptions & Task): Promise<ImageSource> {
  const picture = await decodeInBrowser(file, frame ?? 0, options.signal);
  if (!picture) {
    const message = "your browser could not decode this image; if it is not damaged, save it as PNG first";
    throw new IndexelError("unsupported", message);
  }
  const { frames = 1, leftBehind } = picture;
  if (frames > 1 && frame === undefined) {
    const message = `it has ${frames} frames, and only GIF, APNG and lossless WebP animations are kept whole`;
    throw new IndexelError("multiple-frames", message);
  }
  const loaded = await readAnyImage(picture, options);
  const source = await withLoss({ ...loaded, frames, leftBehind }, async () => picture, options);
  return frames > 1 ? { ...source, sequence: "animation" } : source;
}

async function withLoss(
  loaded: LoadedAnyImage,
  readOriginal: () => Promise<Pixels>,
  task: TaskOptions,
): Promise<ImageSource> {
  const { image, quantized } = loaded;
  if (!quantized || !("indices" in image)) return { kind: "image", ...loaded };
  const original = await readOriginal();
  const [rmsError = 0, snrDecibels = 0] = await fullPool.run("measureLoss", [original.data, image], task);
  return { kind: "image", ...loaded, loss: { original, rmsError, snrDecibels } };
}

async function readIxl(file: File, task: TaskOptions): Promise<Source> {
  const info = await inspect(file);
  return { kind: "ixl", info, image: info.method === "ppmc" ? undefined : await restoreImage(file, task) };
}
