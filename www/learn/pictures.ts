// The pictures that the course brings, and small facts about any picture.

import { DRAWING_SIDE, drawingOf, parseDrawing } from "../lab/drawing.ts";
import type { IndexedImage } from "../lib/types.ts";
import { range } from "../ui/numbers.ts";

export type Picture = IndexedImage;

export const PIXELS = DRAWING_SIDE ** 2;
/** What the indices take with no compression. */
export const PLAIN_BITS = 4 * PIXELS;

const drawn = (rows: string): Picture => parseDrawing(rows.replace(/\s/g, "")) as Picture;

export const BOAT = drawn(`
  dddddddddddddddd
  ddddddd633dd55dd
  ddddddd6ddd5555d
  ddddddd61dd5555d
  dddddd1611dd55dd
  ddddd116111ddddd
  dddd11161111dddd
  ddd1111611111ddd
  dd111116111111dd
  ddddddd6dddddddd
  d33333333333333d
  cc333333333333cc
  ccc3333333333ccc
  cccccccccccccccc
  cbbccbbccbbccbbc
  bbbbbbbbbbbbbbbb`);

/** For the guessing game, so it is shown nowhere else. */
export const STRANGE_PICTURE = drawn(`
  dddddddddddddddd
  dddddd3333dddddd
  dddd33333333dddd
  ddd3311333333ddd
  dd331111331133dd
  dd333113331133dd
  d33333333333333d
  d31133311333113d
  d31133311333113d
  dd333333333333dd
  ddddddffffdddddd
  ddddddffffdddddd
  dd9dddffffddd9dd
  999999ffff999999
  9989999999998999
  8888888888888888`);

export const BLANK = drawingOf(range(PIXELS).map(() => 1));

/** The same on every visit, so that a link shows what its sender saw. */
function scatter(at: number): number {
  const mixed = Math.imul(Math.imul(at + 1, 0x9e3779b1) ^ (at << 7), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 0;
}

export function shuffled({ indices }: Picture): Picture {
  const places = range(PIXELS).sort((a, b) => scatter(a) - scatter(b));
  return drawingOf(places.map((at) => indices[at] ?? 0));
}

export const NOISE = shuffled(drawingOf(range(PIXELS).map((at) => at % 16)));

/** Each index that occurs, with how often, the commonest first. */
export function census({ indices }: Picture): { index: number; count: number }[] {
  return [...new Set(indices)]
    .map((index) => ({ index, count: indices.filter((other) => other === index).length }))
    .sort((a, b) => b.count - a.count || a.index - b.index);
}

/** A picture of one colour gives a coder nothing to do, so the boat stands in for it. */
export function teachable(picture: Picture): Picture {
  return new Set(picture.indices).size > 1 ? picture : BOAT;
}

/** The position with the highest score; the first, if several share it. */
export function bestOf(score: (at: number) => number, count = PIXELS): number {
  const scores = range(count).map(score);
  return scores.indexOf(Math.max(...scores));
}

/** From 0 at the centre to about 0.7 in a corner. */
export function offCentre(at: number): number {
  return Math.hypot((at % DRAWING_SIDE) - 7.5, Math.floor(at / DRAWING_SIDE) - 7.5) / DRAWING_SIDE;
}

/** Nothing, outside the picture. */
export function neighbourOf(at: number, [right, down]: readonly [number, number]): number | undefined {
  const [x, y] = [(at % DRAWING_SIDE) + right, Math.floor(at / DRAWING_SIDE) + down];
  return Math.min(x, y) >= 0 && Math.max(x, y) < DRAWING_SIDE ? y * DRAWING_SIDE + x : undefined;
}
