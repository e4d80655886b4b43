// A heat map as a picture that explains itself: enlarged, with its title and legend.

import { paint } from "../shared/paint.ts";
import type { Raster } from "../shared/pixels.ts";
import { pngOf } from "../shared/savePng.ts";
import { LEVELS, type Scale, tickLabel } from "./heat.ts";

const LEAST_WIDTH = 640;
const [MARGIN, TITLE_HEIGHT, RAMP_HEIGHT, LINE_HEIGHT] = [16, 32, 14, 20];

function canvasOf(raster: Raster, zoom: number): HTMLCanvasElement {
  const canvas = document.createElement("canvas");
  paint(canvas, raster, zoom);
  return canvas;
}

export function heatPng(heat: Raster, title: string, scale: Scale, words: readonly string[]): Promise<Blob> {
  const map = canvasOf(heat, Math.ceil(LEAST_WIDTH / Math.max(heat.width, heat.height)));
  const levels = Uint8Array.from({ length: LEVELS }, (_, level) => level);
  const ramp = canvasOf({ width: LEVELS, height: 1, indices: levels, palette: scale.palette }, 1);
  const width = Math.max(map.width, LEAST_WIDTH);
  const rampTop = MARGIN + TITLE_HEIGHT + map.height + MARGIN;

  const canvas = document.createElement("canvas");
  canvas.width = width + 2 * MARGIN;
  canvas.height = rampTop + RAMP_HEIGHT + 2 * LINE_HEIGHT + MARGIN;
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.imageSmoothingEnabled = false;
  pen.drawImage(map, MARGIN, MARGIN + TITLE_HEIGHT);
  pen.drawImage(ramp, MARGIN, rampTop, width, RAMP_HEIGHT);

  const write = (text: string, place: number, y: number): void => {
    pen.textAlign = place <= 0 ? "left" : place >= 1 ? "right" : "center";
    pen.fillText(text, MARGIN + place * width, y);
  };
  pen.fillStyle = "#1b1d23";
  pen.font = "bold 18px sans-serif";
  write(title, 0, MARGIN + 18);
  pen.font = "14px sans-serif";
  for (const tick of scale.ticks)
    write(tickLabel(tick), scale.place(tick), rampTop + RAMP_HEIGHT + LINE_HEIGHT);
  for (const [at, word] of words.entries()) {
    write(word, at / (words.length - 1), rampTop + RAMP_HEIGHT + 2 * LINE_HEIGHT);
  }
  return pngOf(canvas);
}
