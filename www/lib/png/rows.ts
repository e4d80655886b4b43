import { type Given, ORIENTATION, type Shape, wordsOf } from "../worker/given.ts";

/**
 * The rows of the rectangle that a frame changes, turned upright because not every browser reads a PNG's orientation.
 * A pixel becomes its index if there is one channel, and else its last `channels` samples. Each row follows `gap` zeros.
 */
export function upright(
  [, size, palette, fields]: Given,
  [pixels, shape]: Given,
  channels: number,
  gap: number,
): [rows: Uint8Array<ArrayBuffer>, width: number, height: number, left: number, top: number] {
  const [wholeWidth, wholeHeight] = wordsOf<Shape>(size);
  const orientation = wordsOf(fields)[ORIENTATION] as number;
  let [width, height, left = 0, top = 0] = wordsOf<Shape>(shape);
  let [corner, across, down] = [0, 1, width];
  // Exif's orientations 2, 3, 7 and 8 read the stored columns backwards; 3, 4, 6 and 7 the stored rows.
  if ((0b110001100 >> orientation) & 1) [corner, across, left] = [width - 1, -1, wholeWidth - left - width];
  if ((0b011011000 >> orientation) & 1)
    [corner, down, top] = [corner + (height - 1) * width, -width, wholeHeight - top - height];
  if (orientation > 4) [width, height, across, down, left, top] = [height, width, down, across, top, left];

  const [length, isIndexed] = [width * channels, palette.length];
  const rows = new Uint8Array((length + gap) * height);
  for (let y = 0; y < height; y++) {
    let [position, at] = [corner + y * down, y * (length + gap) + gap];
    if (across === 1 && channels === (isIndexed ? 1 : 4))
      rows.set(pixels.subarray(position * channels, position * channels + length), at);
    else {
      for (let x = 0; x < width; x++, position += across) {
        const index = isIndexed ? (pixels[position] as number) : position;
        for (let rest = channels; rest; rest--)
          rows[at++] =
            channels > 1 ? ((isIndexed ? palette : pixels)[index * 4 + 4 - rest] as number) : index;
      }
    }
  }
  return [rows, width, height, left, top];
}
