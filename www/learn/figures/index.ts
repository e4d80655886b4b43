import { decode, encode, flip } from "./arithmetic.tsx";
import { gray, paletteOrder, planes } from "./bitplanes.tsx";
import { context, counts, orders } from "./contexts.tsx";
import type { Figure } from "./figure.ts";
import { guess } from "./guess.tsx";
import { sizes, trust, votes } from "./mixing.tsx";
import { draw, palette } from "./pixels.tsx";
import { escapeShare, exclusion, ladder } from "./ppm.tsx";
import { entropy, shares, surprise } from "./surprise.tsx";

/** Links and `<indexel-lab figure>` use these names, so they are fixed for good. */
export const FIGURES = {
  draw,
  palette,
  planes,
  gray,
  "palette-order": paletteOrder,
  surprise,
  shares,
  entropy,
  guess,
  context,
  counts,
  orders,
  escape: escapeShare,
  ladder,
  exclusion,
  encode,
  decode,
  flip,
  votes,
  trust,
  sizes,
} satisfies Record<string, Figure>;

export type FigureName = keyof typeof FIGURES;

export function isFigureName(name: string): name is FigureName {
  return Object.hasOwn(FIGURES, name);
}

/** The `value` of a link or a tag, if it is a whole number. */
export function parseValue(text: string | null): number | undefined {
  return text && /^\d{1,9}$/.test(text) ? Number(text) : undefined;
}
