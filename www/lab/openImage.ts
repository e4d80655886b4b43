import { decode, IndexelError, readImage } from "../lib/index.ts";
import type { IndexedImage, PixelsInput, TaskOptions } from "../lib/types.ts";

export interface Opened {
  image: IndexedImage;
  /** How the image differs from the file. */
  changes: string[];
}

function hasCode(error: unknown, code: IndexelError["code"]): boolean {
  return error instanceof IndexelError && error.code === code;
}

/** Opens an image or an `.ixl` file for study. Nothing is saved from it, so it may be reduced to fit, and says so. */
export async function openImage(file: Blob, { signal }: TaskOptions = {}): Promise<Opened> {
  const options = { frame: 0, quantize: 256, signal };
  try {
    const { image, frames, quantized } = await readImage(file, options);
    return { image, changes: changesOf(frames, quantized) };
  } catch (error) {
    if (hasCode(error, "wrong-content")) return { image: await decode(file, { signal }), changes: [] };
    const pixels = hasCode(error, "unsupported") && (await decodeInBrowser(file).catch(() => undefined));
    if (!pixels) throw error;
    const { image, quantized } = await readImage(pixels, options);
    return { image, changes: changesOf(1, quantized) };
  }
}

function changesOf(frames: number, quantized: boolean): string[] {
  return [
    ...(frames > 1 ? [`This is the first of the file’s ${frames} frames.`] : []),
    ...(quantized ? ["The file’s colours were reduced to 256 for the lab."] : []),
  ];
}

async function decodeInBrowser(file: Blob): Promise<PixelsInput | undefined> {
  const bitmap = await createImageBitmap(file);
  const pen = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
  pen?.drawImage(bitmap, 0, 0);
  return pen?.getImageData(0, 0, bitmap.width, bitmap.height);
}
