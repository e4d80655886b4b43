// The neighbours that a drawn template may use, and templates as text.

import type { MethodInfo } from "../../lib/types.ts";
import type { Offset } from "../reports.ts";

/** The grid reaches this far up and to each side. */
export const REACH = 6;

export interface TemplateRules {
  maxPixels: number;
  templates: readonly { name: string; offsets: readonly Offset[] }[];
}

/** What `bitplane` says of its template option. */
export function rulesOf(methods: readonly MethodInfo[]): TemplateRules | undefined {
  return methods
    .find(({ name }) => name === "bitplane")
    ?.options.find((option) => option.kind === "template");
}

export function isOnGrid([x, y]: Offset): boolean {
  return Math.abs(x) <= REACH && y >= -REACH && (y < 0 || (y === 0 && x < 0));
}

export function placeOf(offsets: readonly Offset[], [x, y]: Offset): number {
  return offsets.findIndex((other) => other[0] === x && other[1] === y);
}

export function formatTemplate(offsets: readonly Offset[]): string {
  return offsets.join(" ");
}

/** Takes a template's name or its offsets, and leaves out whatever the grid cannot show. */
export function parseTemplate(text: string, { maxPixels, templates }: TemplateRules): Offset[] {
  const typed = [...text.matchAll(/(-?\d+),(-?\d+)/g)].map(([, x, y]): Offset => [Number(x), Number(y)]);
  const offsets = templates.find(({ name }) => name === text)?.offsets ?? typed;
  return offsets
    .filter((offset, at) => isOnGrid(offset) && placeOf(offsets, offset) === at)
    .slice(0, maxPixels);
}

export function describe([x, y]: Offset): string {
  return [y && `${-y} up`, x && `${Math.abs(x)} ${x < 0 ? "left" : "right"}`].filter(Boolean).join(", ");
}
