// The npm package `indexel`. docs/api.md describes it.

import {
  byteArray,
  checkedImage,
  checkedSize,
  coderOptions,
  readerOptions,
  wholeOption,
} from "./arguments.ts";
import { readBytes } from "./bytes.ts";
import { decodeOn } from "./decoding.ts";
import { encodeOn } from "./encoding.ts";
import { IndexelError } from "./errors.ts";
import { limitsOf } from "./limits.ts";
import { fullPool as pool } from "./pool/full.ts";
import type {
  Bytes,
  CompressOptions,
  DecodeOptions,
  EncodeOptions,
  ImageInput,
  IndexedImage,
  Info,
  LoadedImage,
  MethodInfo,
  OutputFormat,
  PixelsInput,
  ReadOptions,
  TaskOptions,
} from "./types.ts";

export { type ErrorCode, IndexelError } from "./errors.ts";
export type * from "./types.ts";

function has<Key extends string>(input: unknown, key: Key): input is Record<Key, unknown> {
  return typeof input === "object" && input !== null && key in input;
}

/** Compresses an image file, an indexed image or RGBA pixels to an `.ixl` file. */
export async function encode(
  input: Bytes | ImageInput | PixelsInput,
  options: EncodeOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const { frame, quantize, dither, ...coding } = options;
  const coder = coderOptions(coding);
  if (!has(input, "indices")) return encodeOn(pool, (await readImage(input, options)).image, coder, options);
  if (frame || quantize !== undefined) {
    const message = "frame and quantize apply to files and RGBA pixels; leave them out for an indexed image";
    throw new IndexelError("invalid-option", message);
  }
  return encodeOn(pool, checkedImage(input), coder, options);
}

/** Restores the image in an `.ixl` file. */
export function decode(ixl: Bytes, options: DecodeOptions = {}): Promise<IndexedImage> {
  return decodeOn(pool, ixl, options);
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
  return pool.run("decompressBytes", [await readBytes(ixl), ...limitsOf(options)], options);
}

/** Reads an image file, judged by its content, with its indices and palette intact; or indexes RGBA pixels. */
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
  image: ImageInput,
  { format = "png", signal }: { format?: OutputFormat } & Pick<TaskOptions, "signal"> = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return pool.run("writeFile", [checkedImage(image), String(format)], { signal });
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
