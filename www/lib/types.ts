import type { Method } from "./wasm/full/methods.ts";

/** A file's contents. */
export type Bytes = Uint8Array | ArrayBuffer | ArrayBufferView | Blob;

export type { Method };

export type Effort = "fast" | "balanced" | "max";

/** What an image says about its colours, size on paper and orientation. Units are PNG's. */
export interface Metadata {
  /** Embedded colour profile, not compressed. The name is Latin-1. */
  iccProfile?: { name: string; data: Uint8Array };
  /** Encoding gamma times 100,000. */
  gamma?: number;
  /** x and y of white, red, green and blue, times 100,000. */
  chromaticities?: number[];
  /** Marks the image as sRGB, with a rendering intent from 0 to 3. */
  srgbIntent?: number;
  /** ITU-T H.273 code points: primaries, transfer function, matrix and full-range flag. */
  cicp?: number[];
  /** Pixels per unit along each axis. */
  resolution?: { x: number; y: number; unit: "metre" | "unknown" };
  /** Exif orientation, 1 to 8. The pixels are stored unrotated. */
  orientation?: number;
}

export interface IndexedImage {
  width: number;
  height: number;
  /** One palette index for each pixel, row by row from the top. */
  indices: Uint8Array<ArrayBuffer>;
  /** Red, green, blue and straight alpha for each of 1 to 256 entries. */
  palette: Uint8Array<ArrayBuffer>;
  metadata: Metadata;
}

/** An image of any number of colours. */
export interface RgbaImage {
  width: number;
  height: number;
  /** Red, green, blue and straight alpha for each pixel, row by row from the top. */
  data: Uint8Array<ArrayBuffer>;
  metadata: Metadata;
}

/** An image of either kind. `"indices" in image` tells which. */
export type AnyImage = IndexedImage | RgbaImage;

/** A rectangle of pixels. */
export interface Rect {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** A whole picture as it is shown, and for how long. */
export interface Frame extends RgbaImage {
  /** Milliseconds until the next frame, as stored: browsers show 10 or fewer as 100. 0 for a still image or a page. */
  delay: number;
  /** Outside this rectangle the picture equals the frame before. All of a first frame, or of a page. */
  changed: Rect;
  /** What it costs: its share of the file. */
  bytes: number;
}

/** An image of your own making. Any array of whole numbers from 0 to 255 will do for its bytes. */
export interface ImageInput {
  width: number;
  height: number;
  indices: ArrayLike<number>;
  palette: ArrayLike<number>;
  metadata?: Metadata;
}

/** Pixels of four bytes each, red, green, blue and straight alpha, as in a canvas's `ImageData`. */
export interface PixelsInput {
  width: number;
  height: number;
  data: ArrayLike<number>;
}

export interface RgbaInput extends PixelsInput {
  metadata?: Metadata;
}

export type InputFormat = "png" | "gif" | "bmp" | "tiff" | "pnm" | "pcx" | "raw" | "webp" | "ico" | "tga";

export type OutputFormat = "png" | "gif" | "bmp" | "pnm" | "pbm" | "pgm" | "ppm" | "raw" | "tif";

/** An image, and how it differs from the file that it came from. */
export interface LoadedImage {
  image: IndexedImage;
  format: InputFormat;
  /** Frames or pages in the file. */
  frames: number;
  /** What the file holds and the image does not, such as "text". */
  leftBehind: string[];
  /** The flaws that the file was read in spite of, such as "its end is not marked". Absent if none. */
  warnings?: string[];
  /** Whether quantising changed any colour, so that the image is not a lossless copy. */
  quantized: boolean;
}

export interface LoadedAnyImage extends Omit<LoadedImage, "image"> {
  /** Indexed if it has up to 256 colours. */
  image: AnyImage;
}

/** An `.ixl` file, and how it differs from the image file that it came from. */
export interface EncodedFile extends Omit<LoadedImage, "image"> {
  ixl: Uint8Array<ArrayBuffer>;
}

/** An image file made from an `.ixl` file. */
export interface RestoredFile {
  bytes: Uint8Array<ArrayBuffer>;
  format: OutputFormat;
  /** What the format cannot keep, such as "gamma". */
  leftBehind: string[];
}

export interface TaskOptions {
  /** Stops the work. The call then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Receives the fraction done, which rises from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** Bounds that are checked before memory is set aside. They can be lowered, but not raised. */
export interface Limits {
  /** Width times height, or the length of a plain file. At most 2^28. */
  maxPixels?: number;
  /** Size of a colour profile once unpacked. At most 4 MiB. */
  maxMetadataBytes?: number;
  /** Frames or pages in a file. At most 2^18. */
  maxFrames?: number;
  /** Pixels in all frames or pages together. At most 2^36. */
  maxTotalPixels?: number;
}

export interface DecodeOptions extends TaskOptions, Limits {}

export interface FrameOptions extends DecodeOptions {
  /** The frame or page, counted from 0. A page needs none of the others; a frame needs those before it. */
  frame?: number;
}

export interface RestoreOptions extends FrameOptions {
  /** By default `png`, which takes animations too, or for pages `tif`. */
  format?: OutputFormat;
}

/** By default, a file is refused if any of its pixels would be lost. */
export interface ReadOptions extends Pick<TaskOptions, "signal">, Limits {
  /** The frame or page to keep, counted from 0. Of several, only `encodeImage` and `encodeFile` keep all. */
  frame?: number;
  /** Reduces the image to at most this many colours, from 1 to 256, if it has more. */
  quantize?: number;
  /** Diffuses the error of quantising. */
  dither?: boolean;
  /** Refuses a flawed file that would be read with `warnings`. */
  strict?: boolean;
}

export interface CompressOptions extends TaskOptions, Limits {
  /** Decodes the output and compares it with the input. On by default. */
  verify?: boolean;
  /** Any option of the method, such as `order` or `paletteOrder`. `listMethods` gives them all. */
  [methodOption: string]: unknown;
}

export interface EncodeOptions extends CompressOptions, ReadOptions {
  /** By default `mix`, or in `encodeImage` `screen` for an animation or more than 256 colours. */
  method?: Method;
  /** How much time `mix` and `screen` spend, in both directions, for a smaller file. `balanced` by default. */
  effort?: Effort;
  /** Keeps the colours and metadata, but lets the encoder drop, merge and reorder palette entries. */
  pixelsOnly?: boolean;
  /** Rows in each independently coded stripe. By default the image's size decides. */
  stripeRows?: number;
}

/** The facts in an `.ixl` file's header. For plain bytes, `width` is their number and `colours` is 0. */
export interface Info {
  /** Present only for true colour, which has no palette: its `colours` is 0 too. */
  content?: "rgba";
  width: number;
  height: number;
  /** Entries in the palette. */
  colours: number;
  /** Entries that some pixel uses. */
  usedColours: number;
  method: Method;
  /** The revision of the method's model. */
  revision: number;
  /** Every option of the method, named and written as on the command line. */
  options: Record<string, string>;
  stripes: number;
  metadata: Metadata;
  totalBytes: number;
  /** The coded data alone, with any template or tree, without header or palette. */
  payloadBytes: number;
  /** Present only for several pictures. With pages, the facts above about the picture are the first page's. */
  sequence?: "animation" | "pages";
  /** How many there are. */
  frames?: number;
  /** How often an animation is shown in all. 0 is for ever. */
  plays?: number;
  /** Each of its frames' delay, in milliseconds. */
  delays?: number[];
  /** The facts about each page, whose `totalBytes` is its share of the file. */
  pages?: Info[];
}

export interface MethodInfo {
  name: Method;
  options: MethodOption[];
}

export type MethodOption = { name: string; help: string; default: string } & (
  | { kind: "flag" }
  | { kind: "number"; min: number; max: number }
  | { kind: "choice"; choices: string[] }
  | { kind: "template"; maxPixels: number; templates: { name: string; offsets: [number, number][] }[] }
);
