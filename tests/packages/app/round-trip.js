import { encode, readImage } from "indexel";
import { decode } from "indexel/decode";

/**
 * Compresses and restores an image with each decoder.
 * @param {Blob} png
 */
export async function roundTrip(png) {
  const { image } = await readImage(png);
  const files = { mix: await encode(png), ppm: await encode(png, { method: "ppm" }) };
  const verdicts = Object.entries(files).map(async ([method, ixl]) => {
    const isExact = JSON.stringify(await decode(ixl)) === JSON.stringify(image);
    return `${method}: ${ixl.length < png.size ? "smaller" : "larger"} and ${isExact ? "exact" : "changed"}`;
  });
  return { files, verdict: (await Promise.all(verdicts)).join("; ") };
}
