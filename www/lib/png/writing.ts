// The browser is handed a PNG, and not a canvas, so that it manages the colours and the timing itself and can save
// the exact image. `<indexel-img>` imports this, so every byte counts against its budget.

import { nextFrame } from "../worker/decoding.ts";
import {
  CHROMATICITIES,
  CICP,
  GAMMA,
  type Given,
  HAS_CHROMATICITIES,
  HAS_CICP,
  HAS_GAMMA,
  HAS_INTENT,
  INTENT,
  RESOLUTION,
  type Shape,
  wordsOf,
} from "../worker/given.ts";
import type { Decoder } from "../worker/host.ts";
import { upright } from "./rows.ts";

type Bytes = Uint8Array<ArrayBuffer>;

/** Makes a zlib stream. */
export type Deflate = (bytes: Bytes) => Bytes | Promise<Bytes>;

const INDEXED = 3;
const GREY_AND_ALPHA = 4;
const RGBA = 6;
/** "ICC", its end, and the number of deflate. */
const PROFILE_NAME = [73, 67, 67, 0, 0];

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function bigEndian(...numbers: number[]): number[] {
  return numbers.flatMap((number) => [number >> 24, number >> 16, number >> 8, number]);
}

/** The data is `head` and then `body`, which may be long. */
function chunk(type: string, head: Iterable<number>, body: ArrayLike<number> = []): Bytes {
  const start = [...new TextEncoder().encode(type), ...head];
  const end = 4 + start.length + body.length;
  const bytes = new Uint8Array(end + 4);
  bytes.set([...bigEndian(end - 8), ...start]);
  bytes.set(body, 4 + start.length);
  let crc = -1;
  for (let at = 4; at < end; at++)
    crc = (crc >>> 8) ^ (CRC_TABLE[(crc ^ (bytes[at] as number)) & 255] as number);
  bytes.set(bigEndian(~crc), end);
  return bytes;
}

export async function compress(bytes: Bytes): Promise<Bytes> {
  const stream = new Response(bytes).body?.pipeThrough(new CompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** The chunks of a first picture's PNG. With the decoder that gave it, an animation's APNG, a frame at a time. */
export async function* pngChunks(
  first: Given,
  wasm?: Decoder,
  deflate: Deflate = compress,
): AsyncGenerator<Bytes, void> {
  const [pixels, shape, palette, fields, profile] = first;
  const words = wordsOf(fields);
  const [, , , , , , frames, plays] = wordsOf<Shape>(shape);
  const isAnimated = wasm && frames;
  // Viewers accept a profile for "GRAY" only in a grey PNG.
  const isGrey =
    profile?.[16] === 0x47 &&
    (palette.length ? palette : pixels).every((value, at, all) => at % 4 === 3 || value === all[at & ~3]);
  const channels = isGrey ? 2 : palette.length ? 1 : 4;
  let number = 0;
  for (let frame = first; frame[0]; frame = isAnimated ? nextFrame(wasm) : ([] as unknown as Given)) {
    // Each row opens with filter type 0.
    const [rows, ...area] = upright(first, frame, channels, 1);
    if (frame === first) {
      yield new Uint8Array(bigEndian(0x89504e47, 0x0d0a1a0a));
      yield chunk("IHDR", bigEndian(area[0], area[1]), [
        8,
        isGrey ? GREY_AND_ALPHA : channels === 1 ? INDEXED : RGBA,
        0,
        0,
        0,
      ]);
      if (words[0] & HAS_CICP) yield chunk("cICP", words.slice(CICP));
      if (profile) yield chunk("iCCP", PROFILE_NAME, await deflate(profile));
      if (words[0] & HAS_INTENT) yield chunk("sRGB", words.slice(INTENT, RESOLUTION));
      if (words[0] & HAS_GAMMA) yield chunk("gAMA", bigEndian(...words.slice(GAMMA, CHROMATICITIES)));
      if (words[0] & HAS_CHROMATICITIES)
        yield chunk("cHRM", bigEndian(...words.slice(CHROMATICITIES, INTENT)));
      if (channels === 1) {
        yield chunk(
          "PLTE",
          palette.filter((_, at) => at % 4 < 3),
        );
        yield chunk(
          "tRNS",
          palette.filter((_, at) => at % 4 === 3),
        );
      }
      if (isAnimated) yield chunk("acTL", bigEndian(frames, plays));
    }
    const [, , , , ticks, perSecond] = wordsOf<Shape>(frame[1]);
    // A delay's two numbers have 16 bits each. The zeros say that the frame replaces what is there, and stays.
    const scale = Math.max(1, ticks / 0xffff, perSecond / 0xffff);
    const delay = ((ticks / scale) << 16) | Math.max(1, perSecond / scale);
    if (isAnimated) yield chunk("fcTL", bigEndian(number++, ...area, delay), [0, 0]);
    yield frame === first
      ? chunk("IDAT", [], await deflate(rows))
      : chunk("fdAT", bigEndian(number++), await deflate(rows));
  }
  yield chunk("IEND", []);
}

export async function toPng(first: Given, wasm?: Decoder): Promise<Blob> {
  const chunks: Bytes[] = [];
  for await (const bytes of pngChunks(first, wasm)) chunks.push(bytes);
  return new Blob(chunks, { type: "image/png" });
}
