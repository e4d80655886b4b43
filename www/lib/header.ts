// Enough of a header to pick a decoder, which then checks the file. docs/format.md has the fields.
// `<indexel-img>` imports this, so every byte of what it uses counts against its budget.

const SCREEN = 15;
const PAGES = 255;
const HAS_EXTENSION = 8;
const HAS_FRAMES = 8;
/** After the magic and the version. */
const LENGTH = 4;

function afterNumber(ixl: Uint8Array, at: number): number {
  while ((ixl[at++] as number) > 127);
  return at;
}

/** Whether the image, or the first page, is coded by `screen`. */
export function isScreenFile(ixl: Uint8Array): boolean {
  const body = afterNumber(ixl, LENGTH);
  // The mark of pages reads as the first byte of the length that follows it.
  return ixl[ixl[body] === PAGES ? afterNumber(ixl, body) : body] === SCREEN;
}

export function sequenceOf(ixl: Uint8Array): "animation" | "pages" | undefined {
  const body = afterNumber(ixl, LENGTH);
  if (ixl[body] === PAGES) return "pages";
  const [flags = 0, extension = 0] = [ixl[body + 1], ixl[afterNumber(ixl, body + 1)]];
  return flags & HAS_EXTENSION && extension & HAS_FRAMES ? "animation" : undefined;
}
