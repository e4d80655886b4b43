import type { Choices } from "../state.ts";

const INTRODUCTION = "A pixel’s context is a few of the neighbours that the decoder already has.";

export const EXPLANATIONS: Record<Choices["model"], { explanation: string; tryThis: string }> = {
  ppm: {
    explanation: `${INTRODUCTION} PPM remembers which colours have followed each context, and starts with the longest. If the true
    colour has never followed it, PPM codes an escape and tries one neighbour fewer, leaving out the colours that just failed. At
    order −1, every colour that is left is equally likely.`,
    tryThis:
      "Click a flat area, then press Next surprise. Raise the order to 6: longer contexts are rarer and have less to say. Does the pixel get cheaper?",
  },
  mix: {
    explanation: `${INTRODUCTION} Where PPM trusts one context at a time, mix asks yes or no questions and lets many contexts vote on
    each. It weighs the votes, and afterwards gives more weight to the contexts that were right. Higher efforts have more contexts,
    and take longer.`,
    tryThis:
      "Click a letter or a pattern where it first appears, then where it appears again. Which contexts pull hardest the second time?",
  },
  bitplane: {
    explanation: `${INTRODUCTION} The bitplane coder takes one bit of the pixel at a time. On each plane, ten neighbouring bits pick a
    pair of counts: how often a 0 and how often a 1 has followed that pattern. Both start at 1, and their ratio is the probability.`,
    tryThis:
      "Click an edge and go through its planes. A change of colour can be a surprise on several planes at once, and is paid for on each.",
  },
  screen: {
    explanation: `${INTRODUCTION} Among millions of colours, screen tries the cheapest way first. One question can settle a whole run
    of pixels that copy an earlier place. Outside a run, it asks about a few likely colours: those of similar places, and those that
    have followed this context. If all fail, it spells the colour out, one channel at a time.`,
    tryThis:
      "Click a flat area, then a letter that has appeared before, then press Next surprise. Which of the three ways does each take?",
  },
};
