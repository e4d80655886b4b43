// JPEG, WebP and the like have no indices to lose, so the browser's own decoders may read them.

import type { BrowserPicture } from "./browser-decoder.ts";

/** The formats that can be animated. */
async function typeOf(file: Blob): Promise<string | undefined> {
  const signature = new TextDecoder("latin1").decode(await file.slice(0, 12).arrayBuffer());
  if (signature.includes("WEBP")) return "image/webp";
  return signature.includes("ftypavi") ? "image/avif" : undefined;
}

async function open(file: Blob, frame: number): Promise<[ImageBitmap, frames: number | undefined]> {
  const type = await typeOf(file);
  if (!type) return [await createImageBitmap(file), 1];
  if (!globalThis.ImageDecoder) return [await createImageBitmap(file), undefined];
  const decoder = new ImageDecoder({ type, data: await file.arrayBuffer() });
  await decoder.tracks.ready;
  const { image } = await decoder.decode({ frameIndex: frame });
  return [await createImageBitmap(image), decoder.tracks.selectedTrack?.frameCount];
}

self.onmessage = async ({ data: [file, frame] }: MessageEvent<[Blob, number]>): Promise<void> => {
  try {
    const [bitmap, frames] = await open(file, frame);
    const { width, height } = bitmap;
    const context = new OffscreenCanvas(width, height).getContext("2d") as OffscreenCanvasRenderingContext2D;
    context.drawImage(bitmap, 0, 0);
    const data = new Uint8Array(context.getImageData(0, 0, width, height).data.buffer);
    postMessage({ width, height, data, frames } satisfies BrowserPicture, { transfer: [data.buffer] });
  } catch {
    postMessage(undefined);
  }
};
