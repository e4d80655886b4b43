export const PNG_SIGNATURE = "\x89PNG\r\n\x1a\n";

/** In the file's order. Any other kind of file has none. */
export function* chunksOf(file: Buffer): Generator<[type: string, data: Buffer]> {
  if (file.toString("latin1", 0, PNG_SIGNATURE.length) !== PNG_SIGNATURE) return;
  for (let at = PNG_SIGNATURE.length; at + 12 <= file.length; at += 12 + file.readUInt32BE(at)) {
    yield [file.toString("latin1", at + 4, at + 8), file.subarray(at + 8, at + 8 + file.readUInt32BE(at))];
  }
}
