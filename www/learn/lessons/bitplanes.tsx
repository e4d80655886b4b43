import { number } from "../../ui/numbers.ts";
import { codesOf, planesOf } from "../coders.ts";
import { ORDERS, worthOf } from "../figures/bitplanes.tsx";
import { Colour } from "../parts/colours.tsx";
import { Planes } from "../parts/Planes.tsx";
import { census } from "../pictures.ts";
import { among, type Lesson, type Question } from "./lesson.ts";

const whichBits: Question = async (picture, task) => {
  const codes = await codesOf(false, task);
  // The text has worked out 12 already.
  const index = census(picture).find(({ index }) => index > 2 && index !== 12)?.index ?? 11;
  const [code = "", ...others] = [0, 1, 6, 12].map((flips) => codes[index ^ flips] ?? "");
  return {
    prompt: (
      <>
        A <Colour index={index} /> pixel has the index {index}. What are its four bits, in binary?
      </>
    ),
    options: among(
      code,
      Object.fromEntries(
        others.map((other) => [
          other,
          `The bits are worth 8, 4, 2 and 1, so ${other} is ${codes.indexOf(other)}.`,
        ]),
      ),
    ),
    explanation: `${code} stands for ${worthOf(code)}. So the pixel is white on each plane where that has a 1, and black on the rest.`,
  };
};

const dearestPlane: Question = async (picture, task) => {
  const { codes, planes } = await planesOf(picture, task, { palette: "original" });
  const costOf = (plane: number): number =>
    Math.round(planes.find((other) => other.plane === plane)?.codedBits ?? 0);
  const ranked = planes.map(({ plane }) => plane).sort((a, b) => costOf(a) - costOf(b));
  const [cheap = 0, dear = 0] = [ranked[0], ranked.at(-1)];
  if (costOf(cheap) === costOf(dear)) return grayStep(picture, task);
  const shown = [cheap, dear].sort((a, b) => a - b);
  const letterOf = (plane: number): string => (plane === shown[0] ? "A" : "B");
  return {
    prompt: "Here are two more planes of your picture. Which costs the coder more bits?",
    exhibit: <Planes codes={codes} planes={shown} captionOf={(plane) => <b>{letterOf(plane)}</b>} />,
    options: shown.map((plane) => ({
      label: letterOf(plane),
      isRight: plane === dear,
      hint: `That one takes only ${number(costOf(plane))} bits. Look at the edges, not at how much is white.`,
    })),
    explanation: `The coder spends ${number(costOf(dear))} bits on ${letterOf(dear)} and ${number(costOf(cheap))} on ${letterOf(cheap)}. Flat areas are cheap, whether black or white. It pays for edges, and most of all for irregular ones.`,
  };
};

const grayStep: Question = async (_, task) => {
  const [, , , three = "", four = ""] = await codesOf(true, task);
  const changes = [...three].filter((bit, at) => bit !== four[at]).length;
  const hint = "Slide the Gray code figure to the step from 3 to 4.";
  return {
    prompt: "In binary, going from 3 to 4 changes three bits. How many change in Gray code?",
    options: among(String(changes), { 1: hint, 2: hint, 3: hint }),
    explanation: `The coder writes 3 as ${three} and 4 as ${four}, so an edge between them shows on one plane only.`,
  };
};

export const bitplanes: Lesson = {
  id: "bitplanes",
  title: "Bitplanes",
  Text: ({ figure }) => (
    <>
      <p>
        A computer writes numbers in <dfn>binary</dfn>, with only the digits 0 and 1. Each digit is a{" "}
        <dfn>bit</dfn>. Four bits are worth 8, 4, 2 and 1, so 12, which is 8 + 4, is written 1100.
      </p>
      {figure("planes")}
      <p>
        Take the same bit from every pixel, and draw 1 as white and 0 as black. That picture is a{" "}
        <dfn>bitplane</dfn>. The four planes hold all of your picture: 4 × 256 = 1,024 bits. Eight bits make a
        byte, so that is 128 bytes: the size to beat.
      </p>
      <p>
        One way to beat it is to store a plane at a time. A <dfn>flat</dfn> area, all of one colour, is quick
        to describe, and an edge is not. So we want as few edges as we can get.
      </p>
      <h2>Gray code</h2>
      <p>
        Binary works against us. From 7 to 8, all four bits change, so the gentlest step in a shaded sky can
        draw an edge on every plane. <dfn>Gray code</dfn>, named after Frank Gray, is another way to write the
        numbers, in which each differs from the next in just one bit. Each column below is one number.
      </p>
      {figure("gray")}
      <h2>Palette order</h2>
      <p>
        That helps only if colours that touch have numbers that are close. But the numbers are just labels,
        and the encoder may deal them out afresh, so long as the file says how. It first drops the colours
        that you have not used, which can save a whole plane. How it numbers the rest is the{" "}
        <dfn>palette order</dfn>.
      </p>
      {figure("palette-order")}
      <p>
        Dark to light suits shaded pictures. The optimised order searches for numbers that differ in few bits
        wherever your colours touch. But why is a flat area cheap at all? The next two lessons find out.
      </p>
    </>
  ),
  questions: [whichBits, dearestPlane],
  onward: "Open these planes in the lab, and drop some",
  inLab: async (_, values) => ({
    view: "bitplanes",
    gray: true,
    palette: ORDERS[values["palette-order"] ?? 0] ?? "original",
  }),
};
