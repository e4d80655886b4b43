// The npm package `indexel`. docs/api.md describes it.

import {
  byteArray,
  checkedAnyImage,
  checkedImage,
  checkedRgba,
  checkedSize,
  coderOptions,
  has,
  readerOptions,
  wholeOption,
} from "./arguments.ts";
import { readBytes } from "./bytes.ts";
import { encodeOn } from "./encoding.ts";
import { codeOf, IndexelError } from "./errors.ts";
import { encodeFileOn } from "./files.ts";
import { decode as decodeAs } from "./full-decoder.ts";
import { limitsOf } from "./limits.ts";
import { fullPool as pool } from "./pool/full.ts";
import type {
  AnyImage,
  Bytes,
  CompressOptions,
  DecodeOptions,
  EncodedFile,
  EncodeOptions,
  FrameOptions,
  ImageInput,
  IndexedImage,
  Info,
  LoadedAnyImage,
  LoadedImage,
  MethodInfo,
  OutputFormat,
  PixelsInput,
  ReadOptions,
  RgbaImage,
  RgbaInput,
  TaskOptions,
} from "./types.ts";

export { type ErrorCode, IndexelError } from "./errors.ts";
export { restoreFile } from "./files.ts";
export { decodeFrames, splitPages } from "./full-decoder.ts";
export type * from "./types.ts";

/** Compresses an image file, RGBA pixels or an indexed image to an `.ixl` file, with all its colours and frames. */
export async function encodeImage(
  input: Bytes | ImageInput | RgbaInput,
  options: EncodeOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  if (has(input, "indices")) return encode(input, options);
  if (!has(input, "data")) return (await encodeFile(input, options)).ixl;
  const { frame, quantize, dither, strict, ...coding } = options;
  const coder = coderOptions(coding);
  const isAsGiven = readerOptions(options).quantize === undefined;
  const image = isAsGiven ? checkedRgba(input) : (await readAnyImage(input, options)).image;
  return encodeOn(pool, image, coder, options);
}

/** {@link encodeImage} for an image file, with a report of how the result differs from it. */
export function encodeFile(file: Bytes, options: EncodeOptions = {}): Promise<EncodedFile> {
  return encodeFileOn(pool, file, options);
}

/** The colours of the image in an `.ixl` file, however it is stored; of several frames or pages, the first. */
export function decodeImage(ixl: Bytes, options: FrameOptions = {}): Promise<RgbaImage> {
  return decodeAs(ixl, options, "rgba");
}

/** {@link decodeImage} for the image as it was stored: with its indices and palette, or as RGBA. */
export function restoreImage(ixl: Bytes, options: FrameOptions = {}): Promise<AnyImage> {
  return decodeAs(ixl, options, "stored");
}

/** Reads an image file, judged by its content, or RGBA pixels. The image is indexed if it has up to 256 colours. */
export async function readAnyImage(
  input: Bytes | RgbaInput,
  options: ReadOptions = {},
): Promise<LoadedAnyImage> {
  if (!has(input, "data")) {
    const [reader, task] = [readerOptions(options), { signal: options.signal }];
    return pool.run("readAnyFile", [await readBytes(input), reader], task);
  }
  const rgba = checkedRgba(input);
  try {
    const loaded = await readImage(rgba, options);
    return { ...loaded, image: { ...loaded.image, metadata: rgba.metadata } };
  } catch (error) {
    if (codeOf(error) !== "too-many-colours") throw error;
    return { image: rgba, format: "raw", frames: 1, leftBehind: [], quantized: false };
  }
}

/** Compresses an image file, an indexed image or RGBA pixels of up to 256 colours. {@link encodeImage} takes any. */
export async function encode(
  input: Bytes | ImageInput | PixelsInput,
  options: EncodeOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const { frame, quantize, dither, strict, ...coding } = options;
  const coder = coderOptions(coding);
  if (!has(input, "indices")) return encodeOn(pool, (await readImage(input, options)).image, coder, options);
  if (frame || quantize !== undefined) {
    const message = "frame and quantize apply to files and RGBA pixels; leave them out for an indexed image";
    throw new IndexelError("invalid-option", message);
  }
  return encodeOn(pool, checkedImage(input), coder, options);
}

/** Restores the indexed still image in an `.ixl` file. {@link decodeImage} takes any image. */
export function decode(ixl: Bytes, options: DecodeOptions = {}): Promise<IndexedImage> {
  return decodeAs(ixl, options, "indexed");
}

/** Checks an `.ixl` file's stored bytes and reads its header, without decoding the pixels. */
export async function inspect(ixl: Bytes): Promise<Info> {
  return pool.run("inspect", [await readBytes(ixl)]);
}

/** Compresses any file with `ppmc`. */
export async function compressBytes(
  bytes: Bytes,
  options: CompressOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return pool.run("compressBytes", [await readBytes(bytes), coderOptions(options)], options);
}

/** Restores a file that {@link compressBytes} compressed. */
export async function decompressBytes(
  ixl: Bytes,
  options: DecodeOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return pool.run("decompressBytes", [await readBytes(ixl), limitsOf(options)], options);
}

/** {@link readAnyImage} for an indexed image: refuses more than 256 colours. */
export async function readImage(input: Bytes | PixelsInput, options: ReadOptions = {}): Promise<LoadedImage> {
  const [reader, task] = [readerOptions(options), { signal: options.signal }];
  if (!has(input, "data")) return pool.run("readFile", [await readBytes(input), reader], task);
  const { width, height } = checkedSize(input);
  return pool.run("readPixels", [width, height, byteArray("data", input.data), reader], task);
}

/** Counts an image file's frames or pages without decoding them. */
export async function countFrames(file: Bytes): Promise<number> {
  return pool.run("countFrames", [await readBytes(file)]);
}

/** Writes an image as PNG, or as another format if that can hold it. */
export async function writeImage(
  image: ImageInput | RgbaInput,
  { format = "png", signal }: { format?: OutputFormat } & Pick<TaskOptions, "signal"> = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return pool.run("writeFile", [checkedAnyImage(image), String(format)], { signal });
}

/** Every method, with its options. */
export function listMethods(): Promise<MethodInfo[]> {
  return pool.run("listMethods", []);
}

/** Sets the most workers to run at once. By default there is one for each core, up to 8. */
export function setWorkerLimit(workers: number): void {
  if (!wholeOption("the worker limit", workers)) {
    throw new IndexelError("invalid-option", "the worker limit must be 1 or more");
  }
  pool.size = workers;
}
