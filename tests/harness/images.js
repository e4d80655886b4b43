// Images made for the tests, with no help from the code under test.

import { crc32, deflateSync } from "node:zlib";

/** Patches and thin lines in up to 16 colours, with an unused and a duplicate palette entry at the end. */
export function patterned(width, height, colours = 5, seed = 0) {
  const indices = new Uint8Array(width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      indices[at++] = (x + seed) % 29 === y % 23 ? 0 : ((x >> 3) + (y >> 2) * 3 + seed) % colours;
  }
  const entries = Array.from({ length: colours }, (_, entry) => [
    entry * 16,
    255 - entry * 9,
    (entry * 77) % 256,
    255,
  ]);
  const palette = Uint8Array.from([...entries, [1, 2, 3, 4], entries[0]].flat());
  return { width, height, indices, palette, metadata: {} };
}

/** A smooth ramp of thousands of colours, as RGBA pixels. */
export function gradient(width, height) {
  const data = new Uint8Array(width * height * 4);
  for (let at = 0; at < width * height; at++) {
    data.set([((at % width) * 255) / width, (Math.floor(at / width) * 255) / height, 128, 255], at * 4);
  }
  return { width, height, data };
}

function words(...numbers) {
  return Buffer.from(Uint32Array.from(numbers).buffer).swap32();
}

function chunk(type, contents) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(contents)]);
  return Buffer.concat([words(body.length - 4), body, words(crc32(body))]);
}

function compressedRows({ height, indices, data }, level = 1) {
  const bytes = indices ?? data;
  const stride = bytes.length / height;
  const rows = new Uint8Array(bytes.length + height);
  for (let y = 0; y < height; y++)
    rows.set(bytes.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  return deflateSync(rows, { level });
}

function assemble({ width, height, palette }, chunks, early = []) {
  const tables = palette
    ? [
        chunk(
          "PLTE",
          palette.filter((_, at) => at % 4 < 3),
        ),
        chunk(
          "tRNS",
          palette.filter((_, at) => at % 4 === 3),
        ),
      ]
    : [];
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", [...words(width, height), 8, palette ? 3 : 6, 0, 0, 0]),
    ...early,
    ...tables,
    ...chunks,
    chunk("IEND", []),
  ]);
}

/** An indexed image or RGBA pixels as a PNG file, with a comment if one is given, and `chunks` as [type, data]. */
export function png(image, comment, { level, chunks = [], lateChunks = [] } = {}) {
  const text = comment ? [chunk("tEXt", `Comment\0${comment}`)] : [];
  const [early, late] = [chunks, lateChunks].map((list) => list.map((parts) => chunk(...parts)));
  return assemble(image, [...text, chunk("IDAT", compressedRows(image, level)), ...late], early);
}

/** Images of one size and palette as the frames of an animated PNG, with an Exif orientation if one is given. */
export function animatedPng(frames, level, orientation) {
  let sequence = 0;
  const chunks = frames.flatMap((frame, position) => [
    chunk("fcTL", [...words(sequence++, frame.width, frame.height, 0, 0), 0, 1, 0, 10, 0, 0]),
    position === 0
      ? chunk("IDAT", compressedRows(frame, level))
      : chunk("fdAT", [...words(sequence++), ...compressedRows(frame, level)]),
  ]);
  const exif =
    orientation &&
    chunk("eXIf", [
      ...Buffer.from("4d4d002a000000080001011200030000000100", "hex"),
      orientation,
      ...Array(6).fill(0),
    ]);
  return assemble(frames[0], [...(exif ? [exif] : []), chunk("acTL", words(frames.length, 0)), ...chunks]);
}

/** Each pixel's red, green, blue and alpha. */
export function coloursOf({ indices, palette }) {
  return Uint8Array.from({ length: indices.length * 4 }, (_, at) => palette[indices[at >> 2] * 4 + (at & 3)]);
}
