import { COLOUR_NAMES } from "../../lab/drawing.ts";
import { pointAt } from "../../lab/shared/pixels.ts";
import { PLAIN_PPM, sharesContext, type Visit, visitsUnderPpm } from "../coders.ts";
import { ContextHead, context, timesSeen } from "../figures/contexts.tsx";
import { settingFor } from "../figures/figure.ts";
import { Colour } from "../parts/colours.tsx";
import { Piles } from "../parts/Piles.tsx";
import { bestOf } from "../pictures.ts";
import type { Lesson, Question } from "./lesson.ts";

const PLACES = [
  ["The one to the right", [1, 0]],
  ["The one above and to the right", [1, -1]],
  ["The one below and to the left", [-1, 1]],
] as const;

const whichNeighbour: Question = async (picture, task) => {
  const [{ rung }] = (await visitsUnderPpm(picture, task, { order: "6" })) as [Visit];
  return {
    prompt: "Which of these neighbours can be part of a context?",
    options: PLACES.map(([label, offset]) => ({
      label,
      isRight: rung.offsets.some((other) => String(other) === String(offset)),
      hint: "The scan has not reached that pixel yet, so the decoder could not know its colour.",
    })),
    explanation:
      "The whole row above has been decoded already, so any of it will do. The coder takes that neighbour from order 4 on.",
  };
};

const nextCounts: Question = async (picture, task) => {
  const visits = await visitsUnderPpm(picture, task, { order: "1" });
  const nextVisit = (visit: Visit): Visit | undefined =>
    visits.slice(visit.at + 1).find((other) => sharesContext(other, visit));
  const visit = visits[
    bestOf((at) => {
      const visit = visits[at] as Visit;
      const isFair = visit.rung.outcome === "found" && nextVisit(visit) !== undefined;
      return 99 * Number(isFair) + 9 * Number(visit.counts.length === 2) - Math.abs(timesSeen(visit) - 6);
    })
  ] as Visit;
  const words = (counts: Visit["counts"]): string =>
    counts.map(({ index, count }) => `${COLOUR_NAMES[index]} ${count}`).join(", ");
  const changed = (change: (count: number, isIt: boolean) => number): string =>
    words(visit.counts.map(({ index, count }) => ({ index, count: change(count, index === visit.index) })));
  const right = words(nextVisit(visit)?.counts ?? []);
  const hints = new Map([
    [changed((count) => count), "A model that never changed its counts would never learn."],
    [changed((count, isIt) => count + Number(isIt)), "The coder’s counts say otherwise. Count again."],
    [changed((count) => count + 1), "Only one colour has come, so only one pile can grow."],
    [changed((_, isIt) => Number(isIt)), "The model does not forget what it has seen before."],
  ]);
  return {
    prompt: (
      <>
        This context of order 1 comes again, and the pixel turns out to be <Colour index={visit.index} />.
        What are its counts afterwards?
      </>
    ),
    exhibit: (
      <div class="stack">
        <ContextHead visit={visit} words="has been followed by" />
        <Piles label="What followed" piles={visit.counts} />
      </div>
    ),
    options: [...hints].map(([label, hint]) => ({ label, hint, isRight: label === right })),
    explanation: `The pile of the colour that came grows by one. The next time that the coder met this context, it had ${right}.`,
  };
};

export const contexts: Lesson = {
  id: "contexts",
  title: "Contexts",
  Text: ({ figure }) => (
    <>
      <p>
        You probably bet by looking at the pixels beside the hidden one. So does PPM. It takes two, the one to
        the left and the one above. Their pair of colours is the pixel’s <dfn>context</dfn>.
      </p>
      {figure("context")}
      <p>
        In lesson 3 there was one set of piles for the whole picture. Now each context has a set of its own:
        its <dfn>counts</dfn> of the colours that have followed it. A context that has nearly always led to
        one colour makes that colour nearly free.
      </p>
      <p>
        Nobody hands the model these counts. They start empty, and after each pixel the encoder and the
        decoder both add one to the same pile. Watch one context learn, as the scan visits it again and again.
      </p>
      {figure("counts")}
      <p>
        The more often a colour has come, the less it costs. It is never quite free, because a little
        probability is kept back for a colour that has not come yet.
      </p>
      <h2>How many neighbours?</h2>
      <p>
        The number of neighbours in a context is its <dfn>order</dfn>. That is where order 0 got its name:
        with no neighbours, all pixels share one set of piles. A context’s <dfn>favourite</dfn> is the colour
        with its largest pile.
      </p>
      {figure("orders")}
      <p>
        A long context is wrong less often, but it has often never been seen. A short one always has something
        to say, but says it vaguely. The next lesson gets the best of both.
      </p>
    </>
  ),
  questions: [whichNeighbour, nextCounts],
  onward: "Open this pixel’s context in the lab",
  async inLab(picture, values, task) {
    const at = await settingFor(context, picture, values.context, task);
    return { view: "contexts", ...PLAIN_PPM, ...pointAt(picture, at) };
  },
};
