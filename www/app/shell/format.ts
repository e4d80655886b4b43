import { number } from "../../lab/shared/numbers.ts";

/** Exact below 10,000, because small files differ by a few bytes. */
export function formatBytes(bytes: number): string {
  if (bytes < 10_000) return `${number(bytes)} B`;
  return bytes < 999_950 ? `${number(bytes / 1e3, 1)} kB` : `${number(bytes / 1e6, 2)} MB`;
}

export function formatTime(milliseconds: number): string {
  return milliseconds < 999.5 ? `${number(Math.max(1, milliseconds))} ms` : `${number(milliseconds / 1e3, 1)} s`;
}

/** As "41% smaller". Never rounds a real change to 0% or 100%. */
export function formatChange(before: number, after: number): string {
  if (after === before) return "the same size";
  if (before === 0) return "larger";
  const share = (100 * Math.abs(before - after)) / before;
  if (after > before && share >= 100) return `${number(after / before, 1)}× as large`;
  const amount = share < 1 || share > 99 ? number(Math.min(Math.max(share, 0.1), 99.9), 1) : number(share);
  return `${amount}% ${after < before ? "smaller" : "larger"}`;
}

/** The library's messages are clauses, made to follow a file's name. */
export function asSentence(message: string): string {
  return message.replace(/^./, (letter) => letter.toUpperCase()).replace(/\.?$/, ".");
}
