import type { Rung, Trace } from "../../lab/reports.ts";
import { pointAt } from "../../lab/shared/pixels.ts";
import type { TaskOptions } from "../../lib/types.ts";
import { plural } from "../../ui/format.ts";
import { bits, percent, sum } from "../../ui/numbers.ts";
import { PLAIN_PPM, ppm as ppmOn, rungsOf } from "../coders.ts";
import { settingFor } from "../figures/figure.ts";
import { ladder, plainEscape } from "../figures/ppm.tsx";
import { Colour } from "../parts/colours.tsx";
import { Piles } from "../parts/Piles.tsx";
import type { Picture } from "../pictures.ts";
import { among, type Lesson, type Question } from "./lesson.ts";

/** An escape that the figures do not open on, with the rungs below it. */
async function anotherEscape(
  picture: Picture,
  task: TaskOptions,
): Promise<{ trace: Trace; rung: Rung; lower: Rung[] }> {
  const traces = await ppmOn(picture, task).scan();
  const trace = traces[plainEscape(traces, plainEscape(traces))] as Trace;
  const rungs = rungsOf(trace);
  const [rung, ...lower] = rungs.slice(rungs.findIndex(({ outcome }) => outcome === "escaped"));
  return { trace, rung: rung as Rung, lower };
}

const chanceOfEscape: Question = async (picture, task) => {
  const { trace, rung } = await anotherEscape(picture, task);
  const [seen, kinds] = [sum(rung.counts.map(({ count }) => count)), rung.counts.length];
  const piles = rung.counts.map(({ symbol, count }) => ({ index: trace.indices[symbol], count }));
  const right = `${rung.escapeWeight} in ${seen + rung.escapeWeight}`;
  const share = (label: string): number =>
    label
      .split(" in ")
      .map(Number)
      .reduce((part, whole) => part / whole);
  return {
    prompt: (
      <>
        A context in your picture has these counts, and the next pixel is{" "}
        <Colour index={trace.indices[trace.symbol] ?? 0} />. What probability does the escape get?
      </>
    ),
    exhibit: <Piles label="The counts" piles={piles} />,
    options: among(
      right,
      {
        [`0 in ${seen}`]: "Then the pixel could never be coded. The escape has a pile of its own.",
        [`${kinds} in ${seen}`]: "Nearly. The escape’s own blocks belong in the total too.",
        [`${kinds + 1} in ${seen + kinds + 1}`]:
          "The decoder does not know the new colour yet, so that cannot count.",
      },
      share,
    ),
    explanation: `The context has seen ${plural(kinds, "colour")}, so the escape gets ${plural(rung.escapeWeight, "block")} beside the ${seen} there. That is ${percent(rung.probability)}, and the coder paid ${bits(-Math.log2(rung.probability))} for it.`,
  };
};

const ruledOut: Question = async (picture, task) => {
  const { trace, rung, lower } = await anotherEscape(picture, task);
  const excluded = new Set(lower[0]?.counts.filter((count) => count.excluded).map(({ symbol }) => symbol));
  const symbols = [...trace.indices.keys()];
  const [struck = 0] = excluded;
  const offered = [struck, ...symbols.filter((symbol) => !excluded.has(symbol)).slice(0, 2)];
  const indexOf = (symbol: number): number => trace.indices[symbol] ?? 0;
  return {
    prompt:
      "You are the decoder, and you read an escape from this context. Which colour can you now rule out?",
    exhibit: (
      <Piles
        label="The counts"
        piles={rung.counts.map(({ symbol, count }) => ({ index: indexOf(symbol), count }))}
      />
    ),
    options: offered
      .sort((a, b) => indexOf(a) - indexOf(b))
      .map((symbol) => ({
        label: <Colour index={indexOf(symbol)} />,
        isRight: excluded.has(symbol),
        hint: "This context has no pile of that colour, so it may be the very reason for the escape.",
      })),
    explanation: (
      <>
        Had the pixel been <Colour index={indexOf(struck)} />, the encoder would have said so here, with no
        escape. The coder strikes it out on the rungs below.
      </>
    ),
  };
};

export const ppm: Lesson = {
  id: "ppm",
  title: "PPM and the escape",
  Text: ({ figure }) => (
    <>
      <p>
        What if a pixel’s colour has never followed its context? Its count is 0, and 0% cannot be paid for. So
        each context keeps one more pile, which means “none of these”: the <dfn>escape</dfn>.
      </p>
      {figure("escape")}
      <p>
        Here the escape gets one block for each different colour that the context has seen. A context that has
        often been surprised expects to be surprised again.
      </p>
      <h2>After the escape</h2>
      <p>
        An escape tells the decoder to drop a neighbour and try the shorter context, which has seen more. If
        that fails too, it drops another. The contexts form a <dfn>ladder</dfn>, with a rung for each order:
        2, 1, 0. At the very bottom is <dfn>order −1</dfn>, where all colours are equally likely, so every
        pixel is found in the end. The pixel pays at each rung on the way.
      </p>
      <p>Below, each bar lays a rung’s piles end to end. The part that was coded is underlined.</p>
      {figure("ladder")}
      <p>
        Now the name makes sense. Prediction by <em>partial</em> matching: use the longest context that
        matches, and settle for part of it when you must.
      </p>
      <h2>Exclusion</h2>
      <p>
        The ladder wastes something. After an escape, the decoder knows that the pixel is none of that
        context’s colours. Yet the next rung gives them a share all over again. Striking them out is called{" "}
        <dfn>exclusion</dfn>, and it leaves more for the colours that are still possible.
      </p>
      {figure("exclusion")}
    </>
  ),
  questions: [chanceOfEscape, ruledOut],
  onward: "Open this ladder in the lab, with exclusion, and try other orders",
  async inLab(picture, values, task) {
    const at = await settingFor(ladder, picture, values.ladder, task);
    return { view: "contexts", ...PLAIN_PPM, ...pointAt(picture, at) };
  },
};
