import type { IndexedImage } from "../../lib/types.ts";
import { entryOf, type Rgba } from "../../ui/colours.ts";
import { clamp } from "../../ui/numbers.ts";
import type { LabState, Point } from "../state.ts";

/** As much of an image as it takes to draw it. */
export type Raster = Omit<IndexedImage, "metadata">;

export const BLACK: Rgba = [0, 0, 0, 255];
export const WHITE: Rgba = [255, 255, 255, 255];

export function paletteOf(colours: readonly Rgba[]): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(colours.flat());
}

function indexAt({ width, height, indices }: Raster, x: number, y: number): number | undefined {
  return x >= 0 && x < width && y >= 0 && y < height ? indices[y * width + x] : undefined;
}

export function colourAt(raster: Raster, x: number, y: number): Rgba | undefined {
  const index = indexAt(raster, x, y);
  return index === undefined ? undefined : entryOf(raster, index);
}

/** From 0 to 255, as seen on white. */
export function lightness([red, green, blue, alpha]: Rgba): number {
  return 255 - ((255 - (0.299 * red + 0.587 * green + 0.114 * blue)) * alpha) / 255;
}

/** A colour for text that can be read on this one. */
export function inkOn(colour: Rgba): string {
  return lightness(colour) > 140 ? "#000" : "#fff";
}

/** One bitplane as an image, with 0 as black and 1 as white unless other colours are given. */
export function planeOf(
  { width, height }: Raster,
  codes: Uint8Array,
  plane: number,
  colours = [BLACK, WHITE],
): IndexedImage {
  const indices = new Uint8Array(codes.length);
  for (let at = 0; at < codes.length; at++) indices[at] = ((codes[at] ?? 0) >> plane) & 1;
  return { width, height, indices, palette: paletteOf(colours), metadata: {} };
}

const firstPixels = new WeakMap<Raster, Point>();

/** The pixel that the visitor chose or, until they do, one worth a look. */
export function chosenPixel(image: Raster, { x, y }: LabState): Point {
  if (x >= 0 && y >= 0) return { x: clamp(x, 0, image.width - 1), y: clamp(y, 0, image.height - 1) };
  const first = firstPixels.get(image) ?? pointAt(image, telling(image));
  firstPixels.set(image, first);
  return first;
}

/** From the centre on: a colour that is new to a familiar pair of neighbours, where PPM must escape; or else an edge. */
function telling({ width, height, indices }: Raster): number {
  const centre = (height >> 1) * width + (width >> 1);
  const [pairs, triples] = [new Uint8Array(1 << 16), new Uint8Array(1 << 21)];
  for (let at = width; at < indices.length; at++) {
    const index = indices[at] ?? 0;
    const pair = ((indices[at - 1] ?? 0) << 8) | (indices[at - width] ?? 0);
    const [slot, bit] = [(pair << 5) | (index >> 3), 1 << (index & 7)];
    if ((triples[slot] ?? 0) & bit) continue;
    const isInside = Math.abs((at % width) / width - 0.5) < 0.35;
    if (at >= centre && isInside && (pairs[pair] ?? 0) >= 2) return at;
    triples[slot] = (triples[slot] ?? 0) | bit;
    pairs[pair] = (pairs[pair] ?? 0) + 1;
  }
  return (
    centre +
    Math.max(
      indices.subarray(centre).findIndex((index) => index !== indices[centre]),
      0,
    )
  );
}

export function pointAt({ width }: Raster, position: number): Point {
  return { x: position % width, y: Math.floor(position / width) };
}
