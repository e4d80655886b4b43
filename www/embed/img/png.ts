// The browser is handed a PNG, and not a canvas, so that it manages the colours itself and can save the exact image.

import type { AnyImage, IndexedImage, RgbaImage } from "../../lib/types.ts";

type Bytes = Uint8Array<ArrayBuffer>;

const INDEXED = 3;
const GREY_AND_ALPHA = 4;
const RGBA = 6;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function bigEndian(...numbers: number[]): number[] {
  return numbers.flatMap((number) => [number >> 24, number >> 16, number >> 8, number]);
}

function chunk(type: string, contents: ArrayLike<number> | undefined): BlobPart {
  if (!contents) return "";
  const end = contents.length + 8;
  const bytes = new Uint8Array(end + 4);
  bytes.set([...bigEndian(contents.length), ...new TextEncoder().encode(type)]);
  bytes.set(contents, 8);
  let crc = -1;
  for (let at = 4; at < end; at++)
    crc = (crc >>> 8) ^ (CRC_TABLE[(crc ^ (bytes[at] as number)) & 255] as number);
  bytes.set(bigEndian(~crc), end);
  return bytes;
}

async function deflate(bytes: Uint8Array): Promise<Bytes> {
  const stream = new Response(bytes as Bytes).body?.pipeThrough(new CompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** The rows are turned upright here, because not every browser reads a PNG's orientation. */
export async function toPng(image: AnyImage): Promise<Blob> {
  // In true colour, each pixel is its own palette entry.
  let { width, height, indices, data, palette = data, metadata } = image as RgbaImage & Partial<IndexedImage>;
  const { orientation = 1, iccProfile, gamma, chromaticities, srgbIntent, cicp } = metadata;
  // Exif's orientations 2, 3, 7 and 8 read the stored columns backwards; 3, 4, 6 and 7 the stored rows.
  let across = (0b110001100 >> orientation) & 1 ? -1 : 1;
  let down = (0b011011000 >> orientation) & 1 ? -width : width;
  const corner = (across < 0 ? width - 1 : 0) + (down < 0 ? (height - 1) * width : 0);
  if (orientation > 4) [width, height, across, down] = [height, width, down, across];

  // Viewers accept a profile for "GRAY" only in a grey PNG.
  const isGrey =
    iccProfile?.data[16] === 0x47 && palette.every((value, at) => at % 4 === 3 || value === palette[at & ~3]);
  const channels = isGrey ? 2 : indices ? 1 : 4;
  const rows = new Uint8Array((width * channels + 1) * height);
  for (let y = 0, at = 0; y < height; y++) {
    // Each row opens with filter type 0.
    at++;
    for (let x = 0; x < width; x++) {
      const position = corner + y * down + x * across;
      const index = indices ? (indices[position] as number) : position;
      if (channels === 1) rows[at++] = index;
      else for (let left = channels; left; left--) rows[at++] = palette[index * 4 + 4 - left] as number;
    }
  }

  const table = channels === 1 ? palette : undefined;
  const parts = [
    new Uint8Array(bigEndian(0x89504e47, 0x0d0a1a0a)),
    chunk("IHDR", [
      ...bigEndian(width, height),
      8,
      isGrey ? GREY_AND_ALPHA : table ? INDEXED : RGBA,
      0,
      0,
      0,
    ]),
    chunk("cICP", cicp),
    chunk(
      "iCCP",
      iccProfile && [...new TextEncoder().encode("ICC\0\0"), ...(await deflate(iccProfile.data))],
    ),
    chunk("sRGB", srgbIntent === undefined ? undefined : [srgbIntent]),
    chunk("gAMA", gamma ? bigEndian(gamma) : undefined),
    chunk("cHRM", chromaticities && bigEndian(...chromaticities)),
    chunk(
      "PLTE",
      table?.filter((_, at) => at % 4 < 3),
    ),
    chunk(
      "tRNS",
      table?.filter((_, at) => at % 4 === 3),
    ),
    chunk("IDAT", await deflate(rows)),
    chunk("IEND", []),
  ];
  return new Blob(parts, { type: "image/png" });
}
