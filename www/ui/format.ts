// Counts, sizes, times and messages as the page writes them. The page is in English, so its numbers are too.

export function formatCount(count: number): string {
  return count.toLocaleString("en");
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Exact below 10,000, because small files differ by a few bytes. */
export function formatBytes(bytes: number): string {
  if (bytes < 10_000) return `${formatCount(Math.round(bytes))} B`;
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(2)} MB`;
}

export function formatTime(milliseconds: number): string {
  return milliseconds < 999.5
    ? `${Math.max(1, Math.round(milliseconds))} ms`
    : `${(milliseconds / 1e3).toFixed(1)} s`;
}

/** As "41% smaller". Never rounds a real change to 0% or 100%. */
export function formatChange(before: number, after: number): string {
  if (after === before) return "the same size";
  if (before === 0) return "larger";
  const share = (100 * Math.abs(before - after)) / before;
  if (after > before && share >= 100) return `${(after / before).toFixed(1)}× as large`;
  const amount = share < 1 || share > 99 ? Math.min(Math.max(share, 0.1), 99.9).toFixed(1) : share.toFixed(0);
  return `${amount}% ${after < before ? "smaller" : "larger"}`;
}

/** The library's messages are clauses, made to follow a file's name. */
export function asSentence(message: string): string {
  return message.replace(/^./, (letter) => letter.toUpperCase()).replace(/\.?$/, ".");
}
