// What `indexel-site` prints.

import { formatBytes, formatChange, formatCount, plural } from "../ui/format.ts";
import type { SiteOptions, SiteReport, Skipped } from "./types.ts";

const EXAMPLES = 3;
const BAR_CELLS = 30;

/** Keeps a file's name from acting as a terminal's control code. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, "?");
}

export function progressBar(fraction: number): string {
  const cells = "#".repeat(Math.floor(fraction * BAR_CELLS)).padEnd(BAR_CELLS, "-");
  return `[${cells}] ${Math.floor(fraction * 100)}%`;
}

function skippedLines(skipped: Skipped[], isVerbose: boolean): string[] {
  const groups = new Map<string, string[]>();
  for (const { path, reason } of skipped) {
    if (!groups.get(reason)?.push(path)) groups.set(reason, [path]);
  }
  return [...groups].flatMap(([reason, paths]) => {
    const shown = isVerbose ? paths : paths.slice(0, EXAMPLES);
    const more = paths.length - shown.length;
    return [
      `Skipped ${formatCount(paths.length)}, because ${reason}:`,
      ...shown.map((path) => `  ${path}`),
      ...(more > 0 ? [`  and ${formatCount(more)} more; --verbose lists them`] : []),
    ];
  });
}

function savingLines(
  { images, pages, edited, decoderBytes, savedBytes }: SiteReport,
  isVerbose: boolean,
): string[] {
  if (images.length === 0) return [];
  const change = (before: number, after: number): string =>
    `${formatBytes(before)} to ${formatBytes(after)}, ${formatChange(before, after)}`;
  const total = (size: "bytes" | "ixlBytes"): number => images.reduce((sum, image) => sum + image[size], 0);
  const kept = images.filter(({ isNew }) => !isNew).length;
  const asBefore = (count: number): string => (count > 0 ? ` (${formatCount(count)} unchanged)` : "");
  return [
    ...(isVerbose ? images.map(({ path, bytes, ixlBytes }) => `${path}: ${change(bytes, ixlBytes)}`) : []),
    `Converted ${plural(images.length, "image")}${asBefore(kept)}: ${change(total("bytes"), total("ixlBytes"))}.`,
    `The script is in ${plural(pages.length, "page")}${asBefore(Math.max(pages.length - edited.length, 0))}.`,
    `A visitor who sees every image ${savedBytes > 0 ? "saves" : "loses"} ${formatBytes(Math.abs(savedBytes))}, ` +
      `counting ${formatBytes(decoderBytes)} for the decoder.`,
  ];
}

export function summary(report: SiteReport, { remove, dryRun }: SiteOptions, isVerbose: boolean): string {
  const { edited, removed, skipped } = report;
  const lines = [
    ...skippedLines(skipped, isVerbose),
    ...(remove
      ? [`Restored ${plural(edited.length, "page")} and deleted ${plural(removed.length, "file")}.`]
      : savingLines(report, isVerbose)),
    ...(dryRun ? ["This was a dry run: nothing was changed."] : []),
  ];
  return lines.map((line) => `${printable(line)}\n`).join("");
}
