import { DRAWING_PALETTE } from "../../lab/drawing.ts";
import { lightness, paletteOf } from "../../lab/shared/pixels.ts";
import type { Rgba } from "../../ui/colours.ts";
import { range } from "../../ui/numbers.ts";
import { Board } from "../parts/Board.tsx";
import { Colour, colourOf, Palette } from "../parts/colours.tsx";
import { Reading, Switch } from "../parts/controls.tsx";
import { Pad } from "../parts/Pad.tsx";
import { PIXELS } from "../pictures.ts";
import { figure } from "./figure.ts";

export const IN_THE_SUN = 2 * 16 + 12;

function recoloured(change: (colour: Rgba) => Rgba): Uint8Array<ArrayBuffer> {
  return paletteOf(range(16).map((index) => change(colourOf(index))));
}

export const NIGHT = recoloured(([red, green, blue]) => [
  Math.max(red - 0.45 * blue, 0.2 * red),
  Math.max(green - 0.5 * blue, 0.25 * green),
  0.45 * blue + 40,
  255,
]);
const GREY = recoloured((colour) => [lightness(colour), lightness(colour), lightness(colour), 255]);
/** Faint enough for the numbers to stand out. */
const PALE = recoloured(([red, green, blue]) => [204 + red / 5, 204 + green / 5, 204 + blue / 5, 255]);
const PALETTES = [DRAWING_PALETTE, NIGHT, GREY];

export const draw = figure({
  title: "Your picture, and its numbers",
  hint: "Pick a colour and draw",
  takesAnyPicture: true,
  load: async () => undefined,
  values: () => [0, IN_THE_SUN, PIXELS - 1],
  View({ picture, value, onChange, onDraw }) {
    const index = picture.indices[value] ?? 0;
    return (
      <>
        <Pad picture={picture} onDraw={onDraw} at={value} onMove={onChange}>
          <Board
            picture={{ ...picture, palette: PALE }}
            label="Each pixel’s number"
            isNumbered
            framed={value}
          />
        </Pad>
        <Reading>
          The framed pixel is <Colour index={index} />, so its number is <b>{index}</b>.
        </Reading>
      </>
    );
  },
});

export const palette = figure({
  title: "The same indices under another palette",
  hint: "Swap the palette",
  takesAnyPicture: true,
  load: async () => undefined,
  values: () => [0, 0, PALETTES.length - 1],
  View({ picture, value, onChange }) {
    const palette = PALETTES[value] ?? DRAWING_PALETTE;
    return (
      <div class="learn-pair">
        <Board picture={{ ...picture, palette }} label="Your picture, with each pixel’s index" isNumbered />
        <div class="stack">
          <Switch label="Palette" captions={["Day", "Night", "Grey"]} value={value} onChange={onChange} />
          <Palette palette={palette} />
          <Reading>
            {value === 0
              ? "This is the palette that you draw with."
              : "All 16 colours have changed, and not one of the 256 indices."}
          </Reading>
        </div>
      </div>
    );
  },
});
