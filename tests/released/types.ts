// Written against the types of release 1.0.0, and only compiled. Do not adapt it to a later release.
// The lists of methods, formats and error codes may grow.

import type * as indexel from "indexel";
import {
  compressBytes,
  countFrames,
  decode,
  decompressBytes,
  encode,
  IndexelError,
  inspect,
  listMethods,
  readImage,
  setWorkerLimit,
  writeImage,
} from "indexel";
import * as small from "indexel/decode";
import type { IndexelImgElement } from "indexel/img";
import type { IndexelLabElement } from "indexel/lab";

type Owned = Uint8Array<ArrayBuffer>;

interface Metadata {
  iccProfile?: { name: string; data: Uint8Array };
  gamma?: number;
  chromaticities?: number[];
  srgbIntent?: number;
  cicp?: number[];
  resolution?: { x: number; y: number; unit: "metre" | "unknown" };
  orientation?: number;
}

interface Image {
  width: number;
  height: number;
  indices: Owned;
  palette: Owned;
  metadata: Metadata;
}

interface Info {
  width: number;
  height: number;
  colours: number;
  usedColours: number;
  method: indexel.Method;
  revision: number;
  options: Record<string, string>;
  stripes: number;
  metadata: Metadata;
  totalBytes: number;
  payloadBytes: number;
}

interface Loaded {
  image: Image;
  format: indexel.InputFormat;
  frames: number;
  leftBehind: string[];
  quantized: boolean;
}

type Words<Text> = Text extends `${infer First} ${infer Rest}` ? First | Words<Rest> : Text;
type Method =
  | Words<"mix bitplane ppm combined fpac-b fpac-f free-template hybrid free-tree">
  | Words<"huffman golomb lzw rle arithmetic ppmc">;
type ErrorCode =
  | Words<"not-ixl not-an-image truncated corrupt newer-version unsupported wrong-content too-many-colours">
  | Words<"multiple-frames cannot-represent limit-exceeded invalid-image invalid-option invalid-input">
  | Words<"verify-failed load-failed worker-failed">;

declare const bytes: Uint8Array | ArrayBuffer | DataView | Blob;
declare const method: Method;
declare const effort: Words<"fast balanced max">;
declare const format: Words<"png gif bmp pnm pbm pgm ppm raw">;
declare const inputFormat: Words<"png gif bmp tiff pnm pcx raw">;
declare const code: ErrorCode;
declare const metadata: Required<Metadata>;
declare const image: Image;
declare const info: Info;
declare const loaded: Loaded;
declare const canvas: ImageData;
declare const signal: AbortSignal;

// What callers make themselves.
bytes satisfies indexel.Bytes & small.Bytes;
effort satisfies indexel.Effort;
format satisfies indexel.OutputFormat;
inputFormat satisfies indexel.InputFormat;
metadata satisfies Required<indexel.Metadata> & Required<small.Metadata>;
image satisfies indexel.IndexedImage & small.IndexedImage;
loaded satisfies indexel.LoadedImage;
info satisfies indexel.Info;
const own: indexel.ImageInput = { width: 1, height: 1, indices: [0], palette: [0, 0, 0, 255], metadata };
const pixels: indexel.PixelsInput = canvas;
const limits: indexel.Limits = { maxPixels: 1, maxMetadataBytes: 1 };
const task: indexel.TaskOptions = { signal, onProgress: (fraction) => fraction.toFixed() };
const decoding: indexel.DecodeOptions & small.DecodeOptions = { ...limits, ...task };
const reading: indexel.ReadOptions = { ...limits, signal, frame: 0, quantize: 16, dither: true };
const compressing: indexel.CompressOptions = { ...decoding, verify: false, order: 2 };
const encoding: indexel.EncodeOptions = { ...reading, method, effort, pixelsOnly: true, stripeRows: 8 };

// What they get back.
for (const input of [bytes, own, image, pixels]) {
  encode(input) satisfies Promise<Owned>;
  encode(input, { ...encoding, ...task, paletteOrder: "luminance" }) satisfies Promise<Owned>;
}
for (const open of [decode, small.decode]) {
  open(bytes) satisfies Promise<Image>;
  open(bytes, decoding) satisfies Promise<Image>;
}
for (const input of [bytes, pixels]) {
  readImage(input) satisfies Promise<Loaded>;
  readImage(input, reading) satisfies Promise<Loaded>;
}
inspect(bytes) satisfies Promise<Info>;
countFrames(bytes) satisfies Promise<number>;
[compressBytes(bytes), compressBytes(bytes, compressing)] satisfies Promise<Owned>[];
[decompressBytes(bytes), decompressBytes(bytes, decoding)] satisfies Promise<Owned>[];
[writeImage(image), writeImage(own, { format, signal })] satisfies Promise<Owned>[];
setWorkerLimit(2);

export function describe(option: indexel.MethodOption): [string, string, string, ...unknown[]] {
  const common = [option.name, option.help, option.default] as const;
  switch (option.kind) {
    case "flag":
      return [...common];
    case "number":
      return [...common, option.max - option.min];
    case "choice":
      return [...common, option.choices satisfies string[]];
    case "template":
      option.templates satisfies { name: string; offsets: [number, number][] }[];
      return [...common, option.maxPixels satisfies number];
  }
}
for (const { name, options } of (await listMethods()) satisfies indexel.MethodInfo[]) {
  encode(bytes, { method: name });
  options.map(describe);
}

for (const error of [new IndexelError(code, ""), new small.IndexelError(code, "")]) {
  error satisfies Error & { name: "IndexelError"; code: indexel.ErrorCode & small.ErrorCode };
}

const img: IndexelImgElement = document.createElement("indexel-img");
const lab: IndexelLabElement = document.createElement("indexel-lab");
[
  img.src,
  img.loading,
  img.alt,
  img.fallback,
  lab.src,
  lab.loading,
  lab.view,
  lab.settings,
] satisfies string[];
[img.width, img.height] = [img.naturalWidth, img.naturalHeight];
[img.complete, lab.complete] satisfies boolean[];

// @ts-expect-error The types must be real ones, and not `any`.
(await decode(bytes)) satisfies string;
