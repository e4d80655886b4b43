// `<indexel-img>` imports this, so every byte counts against its budget.

const SCREEN = 15;

/** Picks a small decoder, which then checks the file. The method's number follows the magic, version and length. */
export function isScreenFile(ixl: Uint8Array): boolean {
  let at = 4;
  while ((ixl[at++] as number) > 127);
  return ixl[at] === SCREEN;
}
