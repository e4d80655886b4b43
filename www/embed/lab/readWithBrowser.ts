import type { BrowserPicture } from "../../ui/browser-decoder.ts";

/** Reads JPEG, WebP and the like. The site's worker for this could not start from another origin. */
export async function readWithBrowser(file: Blob): Promise<BrowserPicture | undefined> {
  const bitmap = await createImageBitmap(file).catch(() => undefined);
  const context = bitmap && new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
  if (!bitmap || !context) return undefined;
  context.drawImage(bitmap, 0, 0);
  const { width, height, data } = context.getImageData(0, 0, bitmap.width, bitmap.height);
  return { width, height, data: new Uint8Array(data.buffer), frames: undefined, leftBehind: [] };
}
