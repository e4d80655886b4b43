// The small picture that the course's reader draws. A link carries it as one hexadecimal digit for each pixel.

import type { IndexedImage } from "../lib/types.ts";

export const DRAWING_SIDE = 16;

/** Links name these by their place, so they are fixed for good. */
const COLOURS = [
  ["black", 0x1d2033],
  ["white", 0xfbf9f1],
  ["grey", 0x8b93a7],
  ["red", 0xd9453a],
  ["orange", 0xf28c38],
  ["yellow", 0xffd54a],
  ["brown", 0x7d5036],
  ["pink", 0xf3a9bd],
  ["green", 0x2c7a4c],
  ["lime", 0x8fd16a],
  ["purple", 0x7b52b3],
  ["navy", 0x1f4e9c],
  ["blue", 0x4a9be6],
  ["sky blue", 0x9fd4f7],
  ["teal", 0x26b3a3],
  ["sand", 0xe6cf9f],
] as const;

export const COLOUR_NAMES: readonly string[] = COLOURS.map(([name]) => name);

export const DRAWING_PALETTE = Uint8Array.from(
  COLOURS.flatMap(([, rgb]) => [rgb >> 16, (rgb >> 8) & 255, rgb & 255, 255]),
);

export function drawingOf(indices: Iterable<number>): IndexedImage {
  const size = { width: DRAWING_SIDE, height: DRAWING_SIDE };
  return { ...size, indices: Uint8Array.from(indices), palette: DRAWING_PALETTE, metadata: {} };
}

export function parseDrawing(digits: string): IndexedImage | undefined {
  if (digits.length !== DRAWING_SIDE ** 2 || /[^\da-f]/i.test(digits)) return undefined;
  return drawingOf([...digits].map((digit) => Number.parseInt(digit, 16)));
}

export function formatDrawing({ indices }: IndexedImage): string {
  return Array.from(indices, (index) => index.toString(16)).join("");
}
