// The library's terms, in words for people who do not know file formats.

import type { Info, InputFormat, OutputFormat } from "../../lib/index.ts";

const PLAIN: Record<string, string> = {
  "all metadata": "metadata, such as the camera, the date and any colour profile",
  "animation timing": "animation settings",
  "application data": "private data of the program that wrote the file",
  "background colour": "a suggested background colour",
  chromaticities: "the definition of red, green and blue (chromaticities)",
  date: "the date of the last save",
  "Exif data": "camera details (Exif)",
  gamma: "the brightness curve (gamma)",
  histogram: "a count of how often each colour occurs",
  "how the file cut its frames into patches": "how the frames were cut into patches, which does not show",
  "palette order": "the order of the palette",
  resolution: "the size on paper (resolution)",
  "significant bits": "a note of the original bit depth",
  "suggested palette": "a palette suggested for old screens",
  text: "text notes, such as a title, an author or a comment",
  "the frames' palettes and indices (each pixel keeps its colour)":
    "the frames’ own palettes, though each pixel keeps its colour",
  thumbnail: "a small preview picture",
  "XMP data": "descriptive tags (XMP)",
};

/** A sentence on what a source holds and its result does not. */
export function notKept(terms: Iterable<string>, where: string): string {
  return `Not kept ${where}: ${Array.from(terms, (term) => PLAIN[term] ?? term).join("; ")}.`;
}

/** Whether what was left behind is part of the file's own palette or indices. */
export function isOfPalette(term: string): boolean {
  return term !== "suggested palette" && /palette|indices/.test(term);
}

/** The library counts pages from 0, and the pager from 1. */
export function countedFromOne(message: string): string {
  return message.replace(/(pages? \d[^a-z]*(?:and \d+(?: more)?)?), counted from 0/, (_, pages: string) =>
    pages.replace(/\b\d+\b(?! more)/g, (page) => `${Number(page) + 1}`),
  );
}

export function formatName(format: InputFormat | OutputFormat): string {
  return format === "tif" ? "TIFF" : format === "webp" ? "WebP" : format.toUpperCase();
}

export function unitOf(sequence: Info["sequence"]): "frame" | "page" {
  return sequence === "pages" ? "page" : "frame";
}

export function passedOverNote(method: string): string {
  return `${method} takes only still images of up to 256 colours`;
}
