// What the wasm gives its host, and the values made of that.

import type { AnyImage, Metadata } from "../types.ts";

type Bytes = Uint8Array<ArrayBuffer>;

/** By `Slot` of src/wasm/host.rs. Each step gives only some. */
export type Given = [
  /** Indices or RGBA. */
  pixels: Bytes,
  /** A `Shape`'s words. */
  shape: Bytes,
  /** Empty for RGBA. */
  palette: Bytes,
  /** The words of `Fields` in src/container/metadata.rs. */
  fields: Bytes,
  profile?: Bytes,
  profileName?: Bytes,
  /** Words: where each stripe's bytes end. */
  ends?: Bytes,
];

/** The rectangle that a frame changes. The first is the whole picture. A still image has only a width and a height. */
export type Shape = [
  width: number,
  height: number,
  left: number,
  top: number,
  ticks: number,
  ticksPerSecond: number,
  frames: number,
  /** 0 is for ever. */
  plays: number,
  bytes: number,
];

// For each field, the bits of the mask that announce it, and where its values start. The mask is word 0.
export const HAS_GAMMA = 0b10001;
export const HAS_CHROMATICITIES = 0b100010;
export const HAS_INTENT = 0b100;
export const HAS_CICP = 0b100000000;
const HAS_RESOLUTION = 0b1001000;
const HAS_ORIENTATION = 0b10000000;
export const GAMMA = 1;
export const CHROMATICITIES = 2;
export const INTENT = 10;
export const RESOLUTION = 11;
export const ORIENTATION = 14;
export const CICP = 15;

export function wordsOf<Words extends number[] = [number, ...number[]]>(bytes: Bytes): Words {
  return [...new Uint32Array(bytes.buffer)] as Words;
}

export function metadataOf([, , , fields, data, name]: Given): Metadata {
  const words = wordsOf(fields);
  const [x, y, isMetric] = words.slice(RESOLUTION);
  const entries = {
    iccProfile: [name, { name: String.fromCharCode(...(name ?? [])), data }],
    gamma: [words[0] & HAS_GAMMA, words[GAMMA]],
    chromaticities: [words[0] & HAS_CHROMATICITIES, words.slice(CHROMATICITIES, INTENT)],
    srgbIntent: [words[0] & HAS_INTENT, words[INTENT]],
    cicp: [words[0] & HAS_CICP, words.slice(CICP)],
    resolution: [words[0] & HAS_RESOLUTION, { x, y, unit: isMetric ? "metre" : "unknown" }],
    orientation: [words[0] & HAS_ORIENTATION, words[ORIENTATION]],
  } satisfies Record<keyof Metadata, unknown>;
  return Object.fromEntries(
    Object.entries(entries).flatMap(([field, [has, value]]) => (has ? [[field, value]] : [])),
  );
}

export function imageOf(given: Given): AnyImage {
  const [pixels, shape, palette] = given;
  const [width, height] = wordsOf<Shape>(shape);
  const colours = palette.length ? { indices: pixels, palette } : { data: pixels };
  return { width, height, ...colours, metadata: metadataOf(given) };
}
