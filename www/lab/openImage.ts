import { codeOf } from "../lib/errors.ts";
import { inspect, readAnyImage, readImage, restoreImage } from "../lib/index.ts";
import type { AnyImage, IndexedImage, LoadedAnyImage, RgbaImage, TaskOptions } from "../lib/types.ts";
import type { decodeInBrowser } from "../ui/browser-decoder.ts";

export interface Opened {
  /** What the methods that stay at 256 colours are shown. */
  image: IndexedImage;
  /** The image itself, if `image` is a reduced copy of it. */
  trueColour?: RgbaImage;
  /** How the image differs from the file. */
  changes: string[];
}

const PALETTE_SIZE = 256;

/** Opens an image or an `.ixl` file for study. `decodeOther` is for the formats that only the browser reads. */
export async function openImage(
  file: Blob,
  { signal = new AbortController().signal }: TaskOptions = {},
  decodeOther?: typeof decodeInBrowser,
): Promise<Opened> {
  const { image, frames, quantized, warnings = [] } = await read(file, signal, decodeOther);
  const changes = warnings.map((flaw) => `The file was read in spite of a flaw: ${flaw}.`);
  if (frames > 1) changes.push(`This is the first of the file’s ${frames} frames.`);
  if (quantized)
    changes.push("The file’s samples are finer than 8 bits, so its colours were reduced to 256.");
  return { ...(await forStudy(image, { signal })), changes };
}

export async function forStudy(image: AnyImage, { signal }: TaskOptions): Promise<Opened> {
  if ("indices" in image) return { image, changes: [] };
  const reduced = await readImage(image, { quantize: PALETTE_SIZE, signal });
  return { image: reduced.image, trueColour: reduced.quantized ? image : undefined, changes: [] };
}

async function read(
  file: Blob,
  signal: AbortSignal,
  decodeOther?: typeof decodeInBrowser,
): Promise<Pick<LoadedAnyImage, "image" | "frames" | "quantized" | "warnings">> {
  try {
    return await readAnyImage(file, { frame: 0, signal }).catch(() =>
      readAnyImage(file, { frame: 0, quantize: PALETTE_SIZE, signal }),
    );
  } catch (error) {
    if (codeOf(error) === "wrong-content") {
      const [image, { frames = 1 }] = await Promise.all([restoreImage(file, { signal }), inspect(file)]);
      return { image, frames, quantized: false };
    }
    const picture = codeOf(error) === "unsupported" && (await decodeOther?.(file, 0, signal));
    if (!picture) throw error;
    return { ...(await readAnyImage(picture, { signal })), frames: picture.frames ?? 1 };
  }
}
