import { COLOUR_NAMES } from "../../lab/drawing.ts";
import type { Trace } from "../../lab/reports.ts";
import { pointAt } from "../../lab/shared/pixels.ts";
import { bytes } from "../../ui/numbers.ts";
import { ppm } from "../coders.ts";
import { IN_THE_SUN, NIGHT } from "../figures/pixels.tsx";
import { Board } from "../parts/Board.tsx";
import { Colour, Palette } from "../parts/colours.tsx";
import { bestOf, census, offCentre } from "../pictures.ts";
import { among, type Lesson, type Question, trend } from "./lesson.ts";

const whichIndex: Question = async (picture, task) => {
  const colour = census(picture)[1]?.index;
  const at = bestOf((at) => Number(picture.indices[at] === colour) - offCentre(at));
  const trace = (await ppm(picture, task).scan())[at] as Trace;
  const index = trace.indices[trace.symbol] ?? 0;
  const others = [1, 6, 11].map((step) => (index + step) % 16);
  return {
    prompt: "Which index does the encoder find at the framed pixel?",
    exhibit: (
      <>
        <Board
          picture={picture}
          label={`Your picture. The framed pixel is ${COLOUR_NAMES[index]}.`}
          framed={at}
        />
        <Palette />
      </>
    ),
    options: among(
      String(index),
      Object.fromEntries(
        others.map((other) => [
          other,
          `Index ${other} is ${COLOUR_NAMES[other]}. Look for the framed pixel’s colour in the palette.`,
        ]),
      ),
    ),
    explanation: (
      <>
        The pixel is <Colour index={index} />, and that is place {index} of the palette, counting from 0.
      </>
    ),
  };
};

const newPalette: Question = async (picture, task) => {
  const sizeOf = (palette: typeof NIGHT): Promise<number> =>
    ppm({ ...picture, palette }, task).payloadBytes();
  const [day, night] = await Promise.all([sizeOf(picture.palette), sizeOf(NIGHT)]);
  return {
    prompt:
      "We swap to the night palette, and give the indices to the encoder again. How much room do they take now?",
    options: trend(
      night - day,
      ["Less", "The same", "More"],
      "Swap the palette in the figure above, and watch the numbers. Do any change?",
    ),
    explanation: `The encoder wrote ${bytes(day)} for the day’s indices and ${bytes(night)} for the night’s. They are the same numbers, and darker colours do not make them smaller.`,
  };
};

export const pixels: Lesson = {
  id: "pixels",
  title: "Pixels are numbers",
  Text: ({ figure }) => (
    <>
      <p>
        A picture is a grid of squares called <dfn>pixels</dfn>, each of one colour. This one is yours. Draw
        on it, and it will follow you through the course.
      </p>
      {figure("draw")}
      <p>
        The computer does not store “red”. It keeps one numbered list of colours, the <dfn>palette</dfn>. For
        each pixel it stores only a place in that list, the pixel’s <dfn>index</dfn>. Counting starts at 0, so
        your 16 colours have the indices 0 to 15.
      </p>
      <p>
        The list and the grid are kept apart. Swap the palette, and the whole picture changes though no index
        does.
      </p>
      {figure("palette")}
      <p>
        A palette is short. It is the indices that take up room: 256 here, and millions on a screen. Storing
        them in fewer <dfn>bytes</dfn>, the units that files are measured in, and without losing a single one,
        is <dfn>lossless compression</dfn>.
      </p>
      <p>
        A program that does it is a <dfn>coder</dfn>, and it has two halves. The <dfn>encoder</dfn> turns the
        picture into a file. The <dfn>decoder</dfn> gets only that file, and must rebuild the picture.
        Indexel’s real coders are running in this page, on your picture, and the sizes that you will see are
        theirs.
      </p>
    </>
  ),
  questions: [whichIndex, newPalette],
  onward: "Look up any pixel of your picture in the lab",
  inLab: async (picture, { draw = IN_THE_SUN }) => ({ view: "contexts", ...pointAt(picture, draw) }),
};
