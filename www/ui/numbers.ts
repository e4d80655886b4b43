// Small sums, and numbers with decimals as the page writes them.

import { plural } from "./format.ts";

const formats = new Map<number, Intl.NumberFormat>();

export function number(value: number, places = 0): string {
  let format = formats.get(places);
  if (!format) {
    format = new Intl.NumberFormat("en", { minimumFractionDigits: places, maximumFractionDigits: places });
    formats.set(places, format);
  }
  // What rounds to zero has no sign.
  return format
    .format(value)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");
}

/** Enough decimal places to tell a tiny amount from none. */
function placesFor(amount: number, least: number): number {
  return amount > 0 ? clamp(Math.ceil(-Math.log10(amount)) + 1, least, 8) : least;
}

export function bits(amount: number): string {
  return `${number(amount, placesFor(amount, 2))} bits`;
}

export function bytes(amount: number): string {
  return plural(Math.round(amount), "byte");
}

/** Never rounds what is merely likely up to 100%, nor what is merely unlikely down to 0%. */
export function percent(share: number): string {
  const margin = 100 * Math.min(share, 1 - share);
  return `${number(100 * share, margin >= 1 || margin <= 0 ? 0 : placesFor(margin, 1) - 1)}%`;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function range(length: number, first = 0): number[] {
  return Array.from({ length }, (_, at) => first + at);
}
