import { writeImage } from "../../lib/index.ts";
import { save } from "../../ui/save.ts";
import { rasterOf } from "./paint.ts";

const DRAWING_SCALE = 2;
const DRAWING_MARGIN = 16;
const STYLES = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "opacity",
  "font-family",
  "font-size",
  "font-weight",
  "text-anchor",
  "dominant-baseline",
];

/** Draws an SVG on the card's colour. Its copy must carry its styles, since an image sees no style sheet. */
async function drawingAsPng(drawing: SVGSVGElement): Promise<Blob> {
  const copy = drawing.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll("*");
  drawing.querySelectorAll("*").forEach((element, at) => {
    const style = getComputedStyle(element);
    for (const name of STYLES) copies[at]?.setAttribute(name, style.getPropertyValue(name));
  });
  const { width, height } = drawing.viewBox.baseVal;
  copy.setAttribute("width", String(width * DRAWING_SCALE));
  copy.setAttribute("height", String(height * DRAWING_SCALE));

  const image = new Image();
  image.src = URL.createObjectURL(
    new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" }),
  );
  await image.decode().finally(() => URL.revokeObjectURL(image.src));

  const canvas = document.createElement("canvas");
  canvas.width = image.width + 2 * DRAWING_MARGIN;
  canvas.height = image.height + 2 * DRAWING_MARGIN;
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  pen.fillStyle = getComputedStyle(drawing.closest(".card") ?? drawing).backgroundColor;
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(image, DRAWING_MARGIN, DRAWING_MARGIN);
  return pngOf(canvas);
}

export async function pngOf(canvas: HTMLCanvasElement): Promise<Blob> {
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error("the browser made no PNG of it");
  return png;
}

/** A raster is saved exactly, at its own size. */
export function pictureAsPng(picture: HTMLCanvasElement | SVGSVGElement): Promise<BlobPart> {
  return picture instanceof SVGSVGElement ? drawingAsPng(picture) : writeImage(rasterOf(picture));
}

export async function savePng(png: Promise<BlobPart>, title: string): Promise<void> {
  const words = title.toLowerCase().match(/[a-z0-9]+/g);
  save(`${words?.join("-")}.png`, await png, "image/png");
}
