// Checks what callers pass, because wasm would silently wrap or round a number that does not fit.

import { IndexelError } from "./errors.ts";
import { type LimitList, limitsOf } from "./limits.ts";
import type {
  AnyImage,
  EncodeOptions,
  ImageInput,
  IndexedImage,
  ReadOptions,
  RgbaImage,
  RgbaInput,
} from "./types.ts";

export interface CoderOptions {
  /** Without one, the image decides. */
  method: string | undefined;
  effort: string;
  pixelsOnly: boolean;
  verify: boolean;
  stripeRows: number | undefined;
  limits: LimitList;
  methodOptions: [string, string][];
}

export interface ReaderOptions {
  frame: number | undefined;
  quantize: number | undefined;
  dither: boolean;
  strict: boolean;
  limits: LimitList;
}

export function has<Key extends string>(input: unknown, key: Key): input is Record<Key, unknown> {
  return typeof input === "object" && input !== null && key in input;
}

function isWhole(value: unknown, max: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= max;
}

export function wholeOption(name: string, value: unknown): number | undefined {
  if (value === undefined || isWhole(value, 2 ** 32 - 1)) return value;
  throw new IndexelError("invalid-option", `${name} cannot be ${String(value)}; use a whole number`);
}

function flagOption(name: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw new IndexelError("invalid-option", `${name} cannot be ${String(value)}; use true or false`);
}

export function readerOptions(options: ReadOptions): ReaderOptions {
  return {
    frame: wholeOption("frame", options.frame),
    quantize: wholeOption("quantize", options.quantize),
    dither: flagOption("dither", options.dither ?? false),
    strict: flagOption("strict", options.strict ?? false),
    limits: limitsOf(options),
  };
}

export function coderOptions(options: EncodeOptions): CoderOptions {
  const { method, effort = "balanced", pixelsOnly = false, verify = true, stripeRows, ...others } = options;
  const { signal, onProgress, maxPixels, maxMetadataBytes, maxFrames, maxTotalPixels, ...methodOptions } =
    others;
  return {
    method: method === undefined ? undefined : String(method),
    effort: String(effort),
    pixelsOnly: flagOption("pixelsOnly", pixelsOnly),
    verify: flagOption("verify", verify),
    stripeRows: wholeOption("stripeRows", stripeRows),
    limits: limitsOf(options),
    methodOptions: Object.entries(methodOptions)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [
        name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
        String(value),
      ]),
  };
}

function invalidImage(message: string): IndexelError {
  return new IndexelError("invalid-image", message);
}

export function byteArray(name: string, values: ArrayLike<number> | undefined): Uint8Array<ArrayBuffer> {
  if (values instanceof Uint8Array || values instanceof Uint8ClampedArray) {
    return new Uint8Array(values.buffer as ArrayBuffer, values.byteOffset, values.length);
  }
  const isArray = Array.isArray(values) || ArrayBuffer.isView(values);
  if (isArray && Array.prototype.findIndex.call(values, (value) => !isWhole(value, 255)) < 0) {
    return Uint8Array.from(values as ArrayLike<number>);
  }
  throw invalidImage(`${name} must be a Uint8Array, or an array of whole numbers from 0 to 255`);
}

export function checkedSize(image: { width: number; height: number }): { width: number; height: number } {
  const { width, height } = image ?? {};
  if (isWhole(width, 2 ** 32 - 1) && isWhole(height, 2 ** 32 - 1)) return { width, height };
  throw invalidImage(`the image is ${width}×${height}; width and height must be whole numbers`);
}

export function checkedImage(image: ImageInput): IndexedImage {
  const size = checkedSize(image);
  const palette = byteArray("palette", image.palette);
  if (palette.length % 4 !== 0) {
    throw invalidImage(
      `the palette has ${palette.length} bytes; give 4 for each entry: red, green, blue, alpha`,
    );
  }
  return { ...size, indices: byteArray("indices", image.indices), palette, metadata: image.metadata ?? {} };
}

export function checkedRgba(image: RgbaInput): RgbaImage {
  return { ...checkedSize(image), data: byteArray("data", image.data), metadata: image.metadata ?? {} };
}

export function checkedAnyImage(image: ImageInput | RgbaInput): AnyImage {
  return has(image, "data") && !has(image, "indices")
    ? checkedRgba(image as RgbaInput)
    : checkedImage(image as ImageInput);
}
