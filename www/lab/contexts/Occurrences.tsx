import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { entryOf, type Rgba } from "../../ui/colours.ts";
import { number, range, sum } from "../../ui/numbers.ts";
import { Occurrence } from "../reports.ts";
import { Figure } from "../shared/Figure.tsx";
import { PixelPicker } from "../shared/Picture.tsx";
import { lightness, paletteOf, type Raster } from "../shared/pixels.ts";
import { Swatch } from "../shared/Swatch.tsx";
import type { Point } from "../state.ts";

/** By `Occurrence`; the first is not used. */
const MARKS: readonly Rgba[] = [
  [0, 0, 0, 0],
  [255, 176, 32, 255],
  [86, 180, 233, 255],
  [168, 170, 178, 255],
];
const SHADES = range(72, 10).map((level): Rgba => [level, level + 2, level + 8, 255]);
const PALETTE = paletteOf([...MARKS, ...SHADES]);
/** Marks that are rarer than this are drawn larger than a pixel, or they would be missed. */
const RARE_SHARE = 0.01;

/** Marks the places on a dark, grey copy of the image, and counts each kind. */
function draw(image: Raster, marks: Uint8Array = new Uint8Array()): { raster: Raster; counts: number[] } {
  const { width, height } = image;
  const shadeOf = range(256).map(
    (index) => MARKS.length + Math.floor((lightness(entryOf(image, index)) / 256) * SHADES.length),
  );
  const indices = new Uint8Array(image.indices.length);
  for (let at = 0; at < indices.length; at++) indices[at] = shadeOf[image.indices[at] ?? 0] ?? 0;
  const counts = MARKS.map(() => 0);
  for (let at = 0; at < marks.length; at++) {
    const mark = marks[at];
    if (!mark) continue;
    indices[at] = mark;
    counts[mark] = (counts[mark] ?? 0) + 1;
  }
  const isRare = sum(counts) < RARE_SHARE * marks.length;
  const spread = Math.round(Math.max(width, height) / 250);
  for (const kind of isRare
    ? [Occurrence.later, Occurrence.earlierOtherValue, Occurrence.earlierSameValue]
    : []) {
    for (let at = marks.indexOf(kind); at >= 0; at = marks.indexOf(kind, at + 1)) {
      const x = at % width;
      const [from, to] = [at - Math.min(spread, x), at + Math.min(spread, width - 1 - x) + 1];
      for (let down = -spread; down <= spread; down++) {
        if (from + down * width >= 0) indices.fill(kind, from + down * width, to + down * width);
      }
    }
  }
  return { raster: { width, height, indices, palette: PALETTE }, counts };
}

interface Props {
  image: Raster;
  marks: Uint8Array | undefined;
  /** What follows a context. */
  noun: string;
  point: Point;
  onPick(point: Point): void;
  /** What to say of this many earlier places. */
  explain(before: number): string | undefined;
}

export function Occurrences({ image, marks, noun, point, onPick, explain }: Props): JSX.Element {
  const { raster, counts } = useMemo(() => draw(image, marks), [image, marks]);
  const kinds = [
    [Occurrence.earlierSameValue, `before, same ${noun}`],
    [Occurrence.earlierOtherValue, `before, other ${noun}`],
    [Occurrence.later, "still to come"],
  ] as const;
  const note = marks && explain(sum(counts) - (counts[Occurrence.later] ?? 0));
  return (
    <Figure title="Same context">
      <div class="lab-context-pictures">
        <PixelPicker
          raster={raster}
          label="Other places with the same context"
          point={point}
          onPick={onPick}
        />
        <div class="stack">
          <ul class="lab-note lab-places">
            {marks ? (
              kinds.map(([kind, words]) => (
                <li key={kind}>
                  <Swatch colour={MARKS[kind]} /> <strong>{number(counts[kind] ?? 0)}</strong> {words}
                </li>
              ))
            ) : (
              <li>With no neighbours to match, there are no places to mark.</li>
            )}
          </ul>
          {note && <p class="lab-note lab-sightings">{note}</p>}
        </div>
      </div>
    </Figure>
  );
}
