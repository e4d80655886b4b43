// Numbers as the page writes them. The page is in English, so its numbers are too.

export function formatCount(count: number): string {
  return count.toLocaleString("en");
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Exact below 10,000, because small files differ by a few bytes. */
export function formatBytes(bytes: number): string {
  const size = Math.abs(bytes);
  if (size < 10_000) return `${formatCount(Math.round(bytes))} B`;
  return size < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(2)} MB`;
}

export function formatTime(milliseconds: number): string {
  return milliseconds < 999.5
    ? `${Math.max(1, Math.round(milliseconds))} ms`
    : `${(milliseconds / 1e3).toFixed(1)} s`;
}
