import type { Form } from "../pool/stripes.ts";
import type { AnyImage } from "../types.ts";

export function coloursOf(indices: Uint8Array, palette: Uint8Array): Uint8Array<ArrayBuffer> {
  const [colours, pixels] = [new Uint32Array(palette.buffer), new Uint32Array(indices.length)];
  for (let at = 0; at < indices.length; at++) pixels[at] = colours[indices[at] as number] as number;
  return new Uint8Array(pixels.buffer);
}

/** Looks up an indexed image's colours, if the caller wants RGBA. */
export function inForm(image: AnyImage, form: Form): AnyImage {
  if (form !== "rgba" || "data" in image) return image;
  const { width, height, indices, palette, metadata } = image;
  return { width, height, data: coloursOf(indices, palette), metadata };
}
