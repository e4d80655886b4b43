import type { Narrowing } from "../../lab/reports.ts";
import { pointAt } from "../../lab/shared/pixels.ts";
import { plural } from "../../ui/format.ts";
import { number, sum } from "../../ui/numbers.ts";
import { ppm } from "../coders.ts";
import { codeMessage, MESSAGE_LENGTH, messageStart, spoilt } from "../figures/arithmetic.tsx";
import { Colour } from "../parts/colours.tsx";
import type { Lesson, Question } from "./lesson.ts";

const secondPixel: Question = async (picture, task) => {
  const { run } = await codeMessage(picture, task, true);
  const [first, { counts, decoded }] = run.steps as [Narrowing, Narrowing];
  const [low, high] = [Number(first.low), Number(first.high)];
  const edge = (symbol: number): string =>
    number(low + ((high - low) * sum(counts.slice(0, symbol))) / sum(counts), 2);
  const share = (symbol: number): string => `from ${edge(symbol)} to ${edge(symbol + 1)}`;
  return {
    prompt: (
      <>
        The five pixels were coded in another order, with the same shares. The decoder reads {run.number}, so
        the first is <Colour index={run.alphabet[first.decoded] ?? 0} />, which leaves the range from{" "}
        {first.low} to {first.high}. Which is the second?
      </>
    ),
    options: run.alphabet.map((index, symbol) => ({
      label: <Colour index={index} />,
      isRight: symbol === decoded,
      hint: `Divide that range as before, and this colour gets the part ${share(symbol)}. The number is not in it.`,
    })),
    explanation: `Divided as before, the range gives this colour the part ${share(decoded)}, and that holds ${run.number}. The real decoder read the same.`,
  };
};

const middleBit: Question = async (picture, task) => {
  const coder = ppm(picture, task);
  const middle = (await coder.damage()).stream.length * 4;
  const wrong = spoilt(picture, await coder.damage(middle - 1));
  const outcome = wrong.length < 2 ? wrong.length : wrong[0] === 0 ? 3 : 2;
  const labels = [
    "Nothing changes",
    "One pixel is wrong",
    "It starts right, then goes astray",
    "It is wrong from the first pixel",
  ];
  return {
    prompt: `Bit ${middle} is in the middle of your picture’s bits. What happens to the picture if it is flipped?`,
    options: labels.map((label, at) => ({
      label,
      isRight: at === outcome,
      hint: "A late digit moves the number only a little. And each pixel is the context of later ones. Try some bits above.",
    })),
    explanation: `We flipped it: the first ${plural(wrong[0] ?? 256, "pixel")} came back, and ${wrong.length} of the rest did not. The early shares are wide, so the number stays inside them. After one wrong pixel, the decoder’s contexts and counts are no longer the encoder’s.`,
  };
};

export const arithmetic: Lesson = {
  id: "arithmetic",
  title: "Arithmetic coding",
  Text: ({ figure }) => (
    <>
      <p>
        How can a pixel cost part of a bit? By sharing bits with the others. <dfn>Arithmetic coding</dfn>{" "}
        divides the numbers from 0 to 1 among the colours, keeps the share of the one that comes, and divides
        that again.
      </p>
      {figure("encode")}
      <p>
        Any number in the last range names all five pixels, so the encoder picks a short one. It writes it in
        binary, where the digits after the point are worth ½, ¼, ⅛ and so on. Each time the range halves,
        pointing into it takes one more digit. Those are the halvings of lesson 3, and here they are really
        paid.
      </p>
      <h2>And back</h2>
      <p>
        The decoder knows the probabilities, so it can draw the same shares. It only has to see which one the
        number falls in.
      </p>
      {figure("decode")}
      <h2>The whole picture</h2>
      <p>
        We kept the same shares for all five pixels. But nothing stops them from changing at every step, so
        long as both halves change them alike. Let PPM’s piles set the shares, escapes and all, and your whole
        picture becomes one long number. It has as many digits as the pixels cost, give or take the few that
        fill its last byte.
      </p>
      {figure("flip")}
      <p>
        No bit belongs to any one pixel, so one wrong bit can spoil all that follows. That is why a real file
        also carries a <dfn>checksum</dfn>, a short fingerprint of its contents, by which the decoder can tell
        that it is damaged.
      </p>
    </>
  ),
  questions: [secondPixel, middleBit],
  onward: "Step through these five pixels in the lab, or type a message",
  inLab: async (picture, { encode = 1 }) => ({
    view: "arithmetic",
    source: "pixels",
    pixels: MESSAGE_LENGTH,
    moves: encode,
    ...pointAt(picture, messageStart(picture)),
  }),
};
