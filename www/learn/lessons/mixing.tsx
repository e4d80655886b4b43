import { pullOf } from "../../lab/contexts/focus.ts";
import type { Vote } from "../../lab/reports.ts";
import { pointAt } from "../../lab/shared/pixels.ts";
import { number, percent } from "../../ui/numbers.ts";
import { mix, scanWithMix, totalBits } from "../coders.ts";
import { settingFor } from "../figures/figure.ts";
import { disputed, hasNoVotes, votersOf, votes } from "../figures/mixing.tsx";
import { BOAT, NOISE } from "../pictures.ts";
import { type Lesson, type Question, trend } from "./lesson.ts";

const harderPull: Question = async (picture) => {
  const traces = await scanWithMix((await hasNoVotes(picture)) ? BOAT : picture);
  const voters = votersOf(traces[disputed(traces, disputed(traces))]).sort((a, b) => pullOf(a) - pullOf(b));
  const [first, second] = [voters[0], voters.at(-1)] as [Vote, Vote];
  const strengthOf = (vote: Vote): number => Number(Math.abs(pullOf(vote)).toFixed(2));
  const says = ({ name, probability, weight }: Vote): string =>
    `“${name}” votes ${percent(probability)}, with a weight of ${number(weight, 2)}`;
  return {
    prompt: `At one pixel, ${says(first)}, and ${says(second)}. Which pulls harder?`,
    options: trend(
      strengthOf(second) - strengthOf(first),
      [`“${first.name}”`, "Neither", `“${second.name}”`],
      "Two things make a pull: how far the vote is from 50%, and its weight.",
    ),
    explanation: `In the mixer, “${first.name}” pulled with a strength of ${number(strengthOf(first), 2)} and “${second.name}” with ${number(strengthOf(second), 2)}. A context sways the result only if it is both sure and trusted.`,
  };
};

const noise: Question = async (_, task) => {
  const cost = await totalBits(mix(NOISE, task));
  const guesses = [250, 500, 1000];
  const nearest = Math.min(...guesses.map((guess) => Math.abs(guess - cost)));
  return {
    prompt:
      "The noise of lesson 3 has all 16 colours, scattered at random. Stored plainly it takes 1,024 bits. What does mix need?",
    options: guesses.map((guess) => ({
      label: `About ${number(guess)} bits`,
      isRight: Math.abs(guess - cost) === nearest,
      hint: "A coder saves bits only by guessing well. What could any context tell it here?",
    })),
    explanation: `mix needs ${number(cost)} bits, as it gives up and stores the pixels plainly, with a note to say so. Where nothing can be guessed, nothing can be saved, however clever the coder.`,
  };
};

export const mixing: Lesson = {
  id: "mixing",
  title: "Mixing",
  Text: ({ figure }) => (
    <>
      <p>
        PPM trusts one context and ignores the rest. Indexel’s own coder, <dfn>mix</dfn>, asks them all. It
        puts a yes-or-no question, and each context casts a <dfn>vote</dfn>: its probability of yes. The
        vote’s <dfn>weight</dfn> is how far mix trusts it.
      </p>
      {figure("votes")}
      <p>
        Each vote pulls towards yes or no. A vote of 50% does not pull at all, a surer one pulls harder, and
        the weight multiplies the pull. The <dfn>mixer</dfn> adds up the pulls, and turns the sum into one
        probability for the arithmetic coder. If the answer is no, it asks about other colours.
      </p>
      <p>
        Then it learns: contexts that voted the right way gain weight, and the others lose some. A weight can
        even sink below 0, which turns the pull round. The first weights were learnt from many other pictures.
        And not every voter is a set of neighbours. One looks for an earlier place that is alike, and one for
        a mirror image.
      </p>
      <h2>Why not just pick the best?</h2>
      <p>
        Because none is best everywhere. The pixels above know about upright lines, and those to the left
        about level ones. Here is what your picture’s questions would cost if only one context were believed.
        The brighter a pixel, the more it costs.
      </p>
      {figure("trust")}
      <h2>The whole way</h2>
      <p>
        We began at four bits a pixel. Counting colours, looking at a context and mixing many contexts are
        three ways to be less surprised. Here are all three, on your picture.
      </p>
      {figure("sizes")}
      <p>
        Order 0 pays a little more than the entropy of lesson 3, as it has to learn the piles on the way. And
        mix pays a little more than its votes cost, as it settles some questions without one.
      </p>
      <p>
        That is the whole idea: guess well, and pay only for the surprise. Indexel’s other coder,{" "}
        <dfn>screen</dfn>, does the same for pictures with millions of colours and no palette. The lab shows
        both at work on any image of yours.
      </p>
    </>
  ),
  questions: [harderPull, noise],
  onward: "See every vote on this pixel in the lab",
  async inLab(picture, values, task) {
    const at = await settingFor(votes, picture, values.votes, task);
    return { view: "contexts", model: "mix", ...pointAt(picture, at) };
  },
};
