// Bits as colours. Both scales rise steadily in lightness, or part into blue and orange, to suit colour-blind eyes.

import type { Rgba } from "../../ui/colours.ts";
import { clamp, number, range } from "../../ui/numbers.ts";
import { paletteOf, type Raster } from "../shared/pixels.ts";

const MOST_BITS = 16;
/** The scales are logarithmic above this cost, because most pixels cost far less than a bit. */
const KNEE_BITS = 1 / 16;
export const LEVELS = 255;

export interface Scale {
  palette: Uint8Array<ArrayBuffer>;
  ticks: readonly number[];
  /** From 0 to 1. */
  place(bits: number): number;
}

function ramp(stops: readonly number[]): Uint8Array<ArrayBuffer> {
  const colour = (level: number): Rgba => {
    const along = (level / (LEVELS - 1)) * (stops.length - 1);
    const [from = 0, to = from] = stops.slice(Math.floor(along));
    const channel = (shift: number): number =>
      Math.round(((from >> shift) & 255) * (1 - (along % 1)) + ((to >> shift) & 255) * (along % 1));
    return [channel(16), channel(8), channel(0), 255];
  };
  return paletteOf(range(LEVELS).map(colour));
}

const FULL_SCALE = Math.log1p(MOST_BITS / KNEE_BITS);

function magnitude(bits: number): number {
  return Math.min(Math.log1p(Math.abs(bits) / KNEE_BITS) / FULL_SCALE, 1);
}

export const COST_SCALE: Scale = {
  palette: ramp([0x08061a, 0x3a1268, 0x8a2670, 0xd84a45, 0xf99a1c, 0xfdf6b0]),
  ticks: [0, 0.1, 0.5, 1, 2, 4, 8, 16],
  place: magnitude,
};

export const COST_WORDS = ["expected", "bits a pixel", "surprising"];

export const DIFFERENCE_SCALE: Scale = {
  palette: ramp([0x08366b, 0x2378b8, 0xa3cce6, 0xf7f6f3, 0xfbc880, 0xdb7210, 0x7a3503]),
  ticks: [-16, -4, -1, 0, 1, 4, 16],
  place: (bits) => 0.5 + (Math.sign(bits) * magnitude(bits)) / 2,
};

export function tickLabel(tick: number): string {
  return number(tick, Number.isInteger(tick) ? 0 : 1);
}

export function heatMap(
  { width, height }: Pick<Raster, "width" | "height">,
  scale: Scale,
  bitsAt: (position: number) => number,
): Raster {
  const indices = new Uint8Array(width * height);
  for (let at = 0; at < indices.length; at++)
    indices[at] = clamp(Math.round(scale.place(bitsAt(at)) * (LEVELS - 1)), 0, LEVELS - 1);
  return { width, height, indices, palette: scale.palette };
}

/** The share of the pixels, dearest first, that takes half of the bits. `heat` ranks them without a sort. */
export function dearestShare(heat: Raster, pixelBits: Float32Array): number {
  const levels = range(LEVELS).map(() => ({ pixels: 0, bits: 0 }));
  let wanted = 0;
  pixelBits.forEach((bits, at) => {
    const level = levels[heat.indices[at] ?? 0] as (typeof levels)[number];
    level.pixels += 1;
    level.bits += bits;
    wanted += bits / 2;
  });
  let pixels = 0;
  for (const level of levels.reverse().filter(({ bits }) => bits > 0)) {
    pixels += level.pixels * clamp(wanted / level.bits, 0, 1);
    wanted -= level.bits;
  }
  return pixels / pixelBits.length;
}
