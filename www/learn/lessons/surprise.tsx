import { drawingOf } from "../../lab/drawing.ts";
import { pointAt } from "../../lab/shared/pixels.ts";
import { bits, number, range, sum } from "../../ui/numbers.ts";
import { costsByShare } from "../coders.ts";
import { settingFor } from "../figures/figure.ts";
import { shares } from "../figures/surprise.tsx";
import { Colour } from "../parts/colours.tsx";
import { census, PIXELS } from "../pictures.ts";
import { among, type Lesson, type Question, trend } from "./lesson.ts";

const PAINTED = 32;

const costOfAnEighth: Question = async (_, task) => {
  const [cost = 0] = await costsByShare(drawingOf(range(PIXELS).map((at) => (at < PAINTED ? 3 : 1))), task);
  return {
    prompt: (
      <>
        Suppose that exactly {PAINTED} of the 256 pixels are <Colour index={3} />. What does each of them
        cost?
      </>
    ),
    options: among(`${number(cost)} bits`, {
      "0.125 bits": "That is the probability, not the cost. Rare things cost more, not less.",
      "4 bits": "That is the cost of 1 in 16. How many times does 32 go into 256?",
      "8 bits": "The chance is 1 in 8, true. But how many halvings take you from 1 to an eighth?",
    }),
    explanation: `32 of 256 is 1 in 8, and three halvings make an eighth. We painted such a picture, and the coder charged ${bits(cost)} for each.`,
  };
};

const paintOver: Question = async (picture, task) => {
  const counts = census(picture);
  const [common = 0, rare = 0] = [counts[0]?.index, counts.at(-1)?.index];
  const repainted = drawingOf(picture.indices.map((index) => (index === rare ? common : index)));
  const [before = 0, after = 0] = await Promise.all(
    [picture, repainted].map(async (each) => sum(await costsByShare(each, task)) / PIXELS),
  );
  return {
    prompt: (
      <>
        You paint all your <Colour index={rare} /> pixels <Colour index={common} />. What happens to the
        entropy?
      </>
    ),
    options: trend(
      after - before,
      ["It falls", "It stays the same", "It rises"],
      "Think of the piles. Would a pixel picked at random be harder to guess, or easier?",
    ),
    explanation: `It goes from ${number(before, 2)} to ${bits(after)} a pixel. The most expensive pixels are gone, and the commonest colour is likelier still.`,
  };
};

export const surprise: Lesson = {
  id: "surprise",
  title: "Surprise costs bits",
  Text: ({ figure }) => (
    <>
      <p>
        One bit can pick one of two things. Two bits can pick one of four, and three bits one of eight. So the
        less likely a thing is, the more bits it takes to name. How likely it is, we call its{" "}
        <dfn>probability</dfn>.
      </p>
      {figure("surprise")}
      <p>
        Each time the probability halves, the cost rises by one bit. So the cost is the number of halvings
        that lead from 100% down to the probability <i>p</i>. Mathematics writes that as{" "}
        <dfn>
          −log₂&nbsp;<i>p</i>
        </dfn>
        . What is nearly certain costs nearly nothing, and a surprise is expensive. A cost such as 0.15 bits
        may look impossible to pay. Lesson 7 shows how it is done.
      </p>
      <p>
        Four bits a pixel would be the fair price if all 16 colours were equally likely. Yours are probably
        not. Sort the pixels into piles, and take each pile’s share as that colour’s probability.
      </p>
      {figure("shares")}
      <h2>Entropy</h2>
      <p>
        The rare colours may cost more than four bits, but they seldom come. The average cost of a pixel is
        the <dfn>entropy</dfn>. Below, each colour is a block as wide as its share and as tall as its cost.
        The entropy is their height if you level them out.
      </p>
      {figure("entropy")}
      <p>
        No coder that knows only the piles can beat the entropy. But try the shuffled picture. It is a mess,
        and yet it costs just the same as yours. The piles know nothing of <em>where</em> the pixels are, and
        that is where the real saving lies.
      </p>
    </>
  ),
  questions: [costOfAnEighth, paintOver],
  onward: "See these costs as a map in the lab",
  async inLab(picture, values, task) {
    const at = await settingFor(shares, picture, values.shares, task);
    return { view: "cost", method: "arithmetic", tally: "static", ...pointAt(picture, at) };
  },
};
