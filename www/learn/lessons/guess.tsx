import type { TaskOptions } from "../../lib/types.ts";
import { bits, number, sum } from "../../ui/numbers.ts";
import { orderZero, PLAIN_PPM, ppm, totalBits, visitsUnderPpm } from "../coders.ts";
import { BOAT, type Picture } from "../pictures.ts";
import { type Lesson, type Question, trend } from "./lesson.ts";

const wholePicture: Question = async (picture, task) => {
  const [zero, second] = await Promise.all([
    totalBits(orderZero(picture, task)),
    totalBits(ppm(picture, task)),
  ]);
  return {
    prompt: "Now the two coders bet on all 256 of your pixels. Which pays less in the end?",
    options: trend(
      Math.round(zero) - Math.round(second),
      ["Order 0", "They tie", "PPM"],
      "In your picture, do a pixel’s neighbours say much about its colour? Only one of the two looks at them.",
    ),
    explanation: `Order 0 pays ${number(zero)} bits and PPM ${number(second)}. ${
      second < zero
        ? "Looking at the neighbours makes most pixels less of a surprise."
        : "In this picture the neighbours tell so little that learning about them is not worth its price."
    }`,
  };
};

/** What PPM pays on average for a pixel that matches its neighbours, and for any other. */
async function averageCosts(picture: Picture, task: TaskOptions): Promise<[flat: number, edge: number]> {
  const visits = await visitsUnderPpm(picture, task);
  const average = (isFlat: boolean): number => {
    const kind = visits.filter(({ context, index }) => context.every((other) => other === index) === isFlat);
    return sum(kind.map((visit) => visit.bits)) / kind.length;
  };
  return [average(true), average(false)];
}

const wherePpmPays: Question = async (picture, task) => {
  const own = await averageCosts(picture, task);
  // In a picture with next to no flat area, the question means nothing.
  const isFair = own[0] < own[1];
  const [flat, edge] = isFair ? own : await averageCosts(BOAT, task);
  return {
    prompt: `In ${isFair ? "your picture" : "the picture of the boat"}, where does PPM pay more for a pixel, on average?`,
    options: trend(
      edge - flat,
      ["Inside flat areas", "The same in both", "On edges"],
      "Think of your own bets. In which rounds were you less sure?",
    ),
    explanation: `A pixel that matches its neighbours costs PPM ${bits(flat)} on average, and any other ${bits(edge)}. That is why the flat areas of lesson 2’s bitplanes were cheap.`,
  };
};

export const guess: Lesson = {
  id: "guess",
  title: "Guess the next pixel",
  hidesPicture: true,
  Text: ({ figure }) => (
    <>
      <p>
        Bet on the next pixel, and pay for your surprise in bits. Two real coders play too. <dfn>Order 0</dfn>{" "}
        only counts the colours so far. <dfn>PPM</dfn>, “prediction by partial matching”, looks at the nearby
        pixels.
      </p>
      {figure("guess")}
      <p>
        You have just done a coder’s job. It takes the pixels in reading order, called the <dfn>scan</dfn>.
        Before each one it gives every colour a probability, and the part that does so is its <dfn>model</dfn>
        . The total of what it pays is the size of the file. To compress better is to guess better.
      </p>
      <p>
        Why may the model see only the earlier pixels? Because the decoder has to place the very same bets,
        and the earlier pixels are all that it has. The bets need not be stored at all: both halves work them
        out alike.
      </p>
      <p>
        You were not allowed to be 100% sure. That would leave 0% for the other colours, and no number of
        halvings ever reaches 0. A model that is certain and wrong cannot go on.
      </p>
    </>
  ),
  questions: [wholePicture, wherePpmPays],
  onward: "Compare the two coders’ bets on every pixel in the lab",
  inLab: async () => ({ view: "cost", method: "ppm", versus: "arithmetic", ...PLAIN_PPM }),
};
