import type { IndexedImage, RgbaImage } from "../../lib/types.ts";
import { entryOf, type Rgba } from "../../ui/colours.ts";
import { clamp, sum } from "../../ui/numbers.ts";
import type { LabState, Point } from "../state.ts";

/** As much of an image as it takes to draw it. */
export type Raster = Omit<IndexedImage, "metadata">;
export type AnyRaster = Raster | Omit<RgbaImage, "metadata">;

export const BLACK: Rgba = [0, 0, 0, 255];
export const WHITE: Rgba = [255, 255, 255, 255];

export function paletteOf(colours: readonly Rgba[]): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(colours.flat());
}

export function colourAt(raster: AnyRaster, x: number, y: number): Rgba | undefined {
  if (x < 0 || x >= raster.width || y < 0 || y >= raster.height) return undefined;
  const at = y * raster.width + x;
  return "data" in raster ? entryOf({ palette: raster.data }, at) : entryOf(raster, raster.indices[at] ?? 0);
}

/** From 0 to 255, as seen on white. */
export function lightness([red, green, blue, alpha]: Rgba): number {
  return 255 - ((255 - (0.299 * red + 0.587 * green + 0.114 * blue)) * alpha) / 255;
}

/** Black or white, whichever has the higher contrast with this colour on white, as WCAG reckons it. */
export function inkOn([red, green, blue, alpha]: Rgba): string {
  const linear = (level: number): number => ((1 - ((255 - level) * alpha) / 255 ** 2 + 0.055) / 1.055) ** 2.4;
  return 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue) > 0.179 ? "#000" : "#fff";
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

/** Sightings after which a colour is plainly expected. */
const FAMILIAR = 8;
/** How far from the centre, along the scan, an easy case is looked for. */
const SEARCHED = 1 << 15;

const firstPixels = new WeakMap<Raster, Point>();

/** The pixel that the visitor chose or, until they do, one worth a look. */
export function chosenPixel(image: Raster, { x, y }: LabState): Point {
  if (x >= 0 && y >= 0) return { x: clamp(x, 0, image.width - 1), y: clamp(y, 0, image.height - 1) };
  const first = firstPixels.get(image) ?? pointAt(image, easyCase(image));
  firstPixels.set(image, first);
  return first;
}

/**
 * An easy case, as near the centre as there is one: a pixel on an edge, whose two neighbours have been followed
 * by two or three colours, and most often by its own.
 */
function easyCase({ width, height, indices }: Raster): number {
  const followers = new Map<number, Map<number, number>>();
  const centre = (height >> 1) * width + (width >> 1);
  let [best, bestScore] = [centre, Number.NEGATIVE_INFINITY];
  for (let at = Math.max(width, centre - SEARCHED); at < Math.min(indices.length, centre + SEARCHED); at++) {
    const [index = 0, left = 0, above = 0] = [indices[at], indices[at - 1], indices[at - width]];
    if (left === above || at % width === 0) continue;
    const seen = followers.get((left << 8) | above) ?? new Map<number, number>();
    const count = seen.get(index) ?? 0;
    const distance = Math.hypot((at % width) / width - 0.5, at / width / height - 0.5);
    const isPlain = seen.size >= 2 && seen.size <= 3 && 2 * count > sum(seen.values());
    const score = Math.min(count, FAMILIAR) / FAMILIAR + Number(isPlain) - distance;
    if (score > bestScore) [best, bestScore] = [at, score];
    followers.set((left << 8) | above, seen.set(index, count + 1));
  }
  return best;
}

export function pointAt({ width }: { width: number }, position: number): Point {
  return { x: position % width, y: Math.floor(position / width) };
}
