import { codeOf } from "../lib/errors.ts";
import { decode, readImage } from "../lib/index.ts";
import type { IndexedImage, LoadedImage, TaskOptions } from "../lib/types.ts";
import type { decodeInBrowser } from "../ui/browser-decoder.ts";

export interface Opened {
  image: IndexedImage;
  /** How the image differs from the file. */
  changes: string[];
}

/**
 * Opens an image or an `.ixl` file for study. It may be reduced to fit, and says so.
 * `decodeOther` is for the formats that only the browser reads.
 */
export async function openImage(
  file: Blob,
  { signal = new AbortController().signal }: TaskOptions = {},
  decodeOther?: typeof decodeInBrowser,
): Promise<Opened> {
  const options = { quantize: 256, signal };
  try {
    return describe(await readImage(file, { ...options, frame: 0 }));
  } catch (error) {
    if (codeOf(error) === "wrong-content") return { image: await decode(file, { signal }), changes: [] };
    const picture = codeOf(error) === "unsupported" && (await decodeOther?.(file, 0, signal));
    if (!picture) throw error;
    return describe({ ...(await readImage(picture, options)), frames: picture.frames ?? 1 });
  }
}

function describe({ image, frames, quantized }: LoadedImage): Opened {
  const changes = [];
  if (frames > 1) changes.push(`This is the first of the file’s ${frames} frames.`);
  if (quantized) changes.push("The file’s colours were reduced to 256 for the lab.");
  return { image, changes };
}
