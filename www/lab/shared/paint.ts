import type { AnyRaster } from "./pixels.ts";

const painted = new WeakMap<HTMLCanvasElement, AnyRaster>();

/** Sizes a canvas for a raster, with each pixel as a square of side `scale`, and fills it. */
export function paint(canvas: HTMLCanvasElement, raster: AnyRaster, scale: number): void {
  const { width, height } = raster;
  const [indices, table] = "data" in raster ? [undefined, raster.data] : [raster.indices, raster.palette];
  const image = new ImageData(width * scale, height * scale);
  const [pixels, colours] = [new Uint32Array(image.data.buffer), new Uint32Array(table.slice().buffer)];
  let at = 0;
  for (let y = 0; y < height; y++) {
    const start = at;
    for (let from = y * width; from < (y + 1) * width; from++) {
      const colour = colours[indices ? (indices[from] ?? 0) : from] ?? 0;
      for (let copy = 0; copy < scale; copy++) pixels[at++] = colour;
    }
    for (let copy = 1; copy < scale; copy++, at += image.width)
      pixels.copyWithin(at, start, start + image.width);
  }
  if (canvas.width !== image.width) canvas.width = image.width;
  if (canvas.height !== image.height) canvas.height = image.height;
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  painted.set(canvas, raster);
}

/** What a painted canvas shows. Reading its pixels back would alter the colours that are not opaque. */
export function rasterOf(canvas: HTMLCanvasElement): AnyRaster {
  return painted.get(canvas) as AnyRaster;
}
