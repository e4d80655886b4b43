// Reads a file with the browser's own decoders.

import type { BrowserPicture } from "./browser-decoder.ts";

const ANIMATED_TYPES: Record<string, string> = {
  AVIF: "image/avif",
  "JPEG XL": "image/jxl",
  WebP: "image/webp",
};

type Turn = readonly [number, number, number, number];

/** The eight ways to turn and mirror a picture, as matrices. The first leaves it as it is. */
const TURNS: Turn[] = [1, -1].flatMap((x) =>
  [1, -1].flatMap((y): Turn[] => [
    [x, 0, 0, y],
    [0, x, y, 0],
  ]),
);

function pixelsOf(bitmap: ImageBitmap, turn: Turn = [1, 0, 0, 1]): ImageData {
  const [width, height] = turn[0] ? [bitmap.width, bitmap.height] : [bitmap.height, bitmap.width];
  const context = new OffscreenCanvas(width, height).getContext("2d") as OffscreenCanvasRenderingContext2D;
  context.setTransform(...turn, width / 2, height / 2);
  context.drawImage(bitmap, -bitmap.width / 2, -bitmap.height / 2);
  return context.getImageData(0, 0, width, height);
}

function distance(one: ImageData, other: ImageData): number {
  if (one.width !== other.width || one.height !== other.height) return Infinity;
  return one.data.reduce((total, sample, at) => total + Math.abs(sample - (other.data[at] as number)), 0);
}

/** `ImageDecoder` may ignore the file's rotation, so the first frame, as it is shown, tells how to turn the others. */
async function laterFrame(
  decoder: ImageDecoder,
  frame: number,
  first: ImageData,
): Promise<[ImageData, isCertain: boolean]> {
  const decode = async (frameIndex: number): Promise<ImageBitmap> =>
    createImageBitmap((await decoder.decode({ frameIndex })).image);
  const stored = await decode(0);
  const distances = TURNS.map((turn) => distance(pixelsOf(stored, turn), first));
  const least = Math.min(...distances);
  const fitting = TURNS.filter((_, at) => distances[at] === least);
  return [pixelsOf(await decode(frame), fitting[0]), fitting.length === 1];
}

async function read(file: Blob, format: string, frame: number): Promise<BrowserPicture> {
  // This follows `<img>` in rotation, mirroring and cropping.
  let pixels = pixelsOf(await createImageBitmap(file));
  let frames: number | undefined = 1;
  const leftBehind = ["all metadata"];
  const type = ANIMATED_TYPES[format];
  if (type && (await globalThis.ImageDecoder?.isTypeSupported(type))) {
    const decoder = new ImageDecoder({ type, data: await file.arrayBuffer() });
    await decoder.tracks.ready;
    frames = decoder.tracks.selectedTrack?.frameCount;
    if (frame > 0) {
      const [later, isCertain] = await laterFrame(decoder, frame, pixels);
      pixels = later;
      if (!isCertain) leftBehind.push("any rotation or cropping");
    }
  } else if (type) frames = undefined;
  if (!frames) leftBehind.push("any frames after the first");

  const { width, height } = pixels;
  const data = new Uint8Array(pixels.data.buffer);
  // A canvas multiplies colours by their alpha.
  if (data.some((sample, at) => at % 4 === 3 && sample < 255)) {
    leftBehind.push("the exact colours of see-through pixels");
  }
  return { width, height, data, frames, leftBehind };
}

self.onmessage = ({ data }: MessageEvent<Parameters<typeof read>>): Promise<void> =>
  read(...data).then(
    (picture) => postMessage(picture, { transfer: [picture.data.buffer] }),
    () => postMessage(undefined),
  );
