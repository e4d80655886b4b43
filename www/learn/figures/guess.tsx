import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Shares } from "../../lab/contexts/StepCard.tsx";
import { COLOUR_NAMES, DRAWING_SIDE, formatDrawing } from "../../lab/drawing.ts";
import type { TaskOptions } from "../../lib/types.ts";
import { bits, number, percent, range, sum } from "../../ui/numbers.ts";
import { orderZero, ppm } from "../coders.ts";
import { Board } from "../parts/Board.tsx";
import { Colour, ColourChoice, colourOf } from "../parts/colours.tsx";
import { Reading, Slider } from "../parts/controls.tsx";
import { Scores } from "../parts/Scores.tsx";
import { census, PIXELS, type Picture, STRANGE_PICTURE } from "../pictures.ts";
import { figure } from "./figure.ts";

const ROUNDS = 6;
const [FIRST_HIDDEN, STRIDE] = [51, 35];
const [FIRST_STAKE, GREATEST_STAKE] = [70, 99];

export interface Game {
  picture: Picture;
  /** The position that each round hides. */
  hidden: number[];
  rivals: { name: string; costs: Float32Array }[];
}

async function gameOn(picture: Picture, task: TaskOptions): Promise<Game> {
  const { indices } = picture;
  // Every other round moves on to where the neighbours disagree. No round is chosen by its answer.
  const hidden = range(ROUNDS).map((round) => {
    const start = FIRST_HIDDEN + round * STRIDE;
    const isEdge = (at: number): boolean =>
      at % DRAWING_SIDE > 0 && indices[at - 1] !== indices[at - DRAWING_SIDE];
    return (round % 2 ? range(Math.min(STRIDE, PIXELS - start), start).find(isEdge) : undefined) ?? start;
  });
  const [zero, second] = await Promise.all([
    orderZero(picture, task).costMap(),
    ppm(picture, task).costMap(),
  ]);
  const rivals = [
    { name: "Order 0", costs: zero.pixelBits },
    { name: "PPM", costs: second.pixelBits },
  ];
  return { picture, hidden, rivals };
}

export const guess = figure({
  title: "Bet on the hidden pixel",
  hint: "The lowest score wins",
  load: (picture, task) => Promise.all([gameOn(picture, task), gameOn(STRANGE_PICTURE, task)]),
  values: () => [0, 0, 1],
  View({ data: [own, strange], value, onChange }) {
    const game = value ? strange : own;
    return (
      <Play key={formatDrawing(game.picture)} game={game}>
        <button type="button" class="button" onClick={() => onChange(1 - value)}>
          {value ? "Play on your picture" : "Play on a picture you have not seen"}
        </button>
      </Play>
    );
  },
});

function Play({ game, children }: { game: Game; children: JSX.Element }): JSX.Element {
  const { picture, hidden, rivals } = game;
  const colours = census(picture)
    .map(({ index }) => index)
    .sort((a, b) => a - b);
  const [paid, setPaid] = useState<readonly number[]>([]);
  const [round, setRound] = useState(0);
  const [choice, setChoice] = useState(picture.indices[0] ?? 0);
  const [stake, setStake] = useState(FIRST_STAKE);

  const at = hidden[round] ?? 0;
  const [answer = 0, isRevealed, isOver] = [picture.indices[at], paid.length > round, paid.length === ROUNDS];
  const rest = (1 - stake / 100) / (colours.length - 1);
  const chanceOf = (index: number): number => (index === choice ? stake / 100 : rest);
  const advance = (): void => {
    if (isRevealed) setRound(isOver ? 0 : round + 1);
    else setPaid([...paid, -Math.log2(chanceOf(answer))]);
    if (isOver) setPaid([]);
  };
  const scores = [
    { name: "You", bits: sum(paid), isMarked: true },
    ...rivals.map(({ name, costs }) => ({
      name,
      bits: sum(hidden.slice(0, paid.length).map((at) => costs[at] ?? 0)),
    })),
  ];
  const shown = picture.indices.slice(0, isOver ? PIXELS : at + Number(isRevealed));

  return (
    <div class="learn-pair learn-game">
      <Board
        picture={{ ...picture, indices: shown }}
        label={`The pixels so far. ${aroundOf(picture, at)}`}
        framed={at}
      />
      <div class="stack">
        <fieldset class="learn-control learn-bet" disabled={isRevealed} aria-label="Your bet">
          <p>
            Round {round + 1} of {ROUNDS}. I say <Colour index={choice} />
          </p>
          <ColourChoice label="The colour" indices={colours} value={choice} onChange={setChoice} />
          <Slider
            label="How sure"
            text={`${stake}%`}
            min={1}
            max={GREATEST_STAKE}
            value={stake}
            onChange={setStake}
          />
          <Shares
            shares={colours.map((index) => ({
              weight: 100 * chanceOf(index),
              colour: colourOf(index),
              isCoded: isRevealed && index === answer,
            }))}
          />
        </fieldset>
        <Reading>
          {isRevealed ? (
            <>
              It is <Colour index={answer} />. You gave that {percent(2 ** -(paid[round] ?? 0))} and pay{" "}
              <b>{bits(paid[round] ?? 0)}</b>.{" "}
              {rivals.map(({ name, costs }) => `${name} pays ${number(costs[at] ?? 0, 2)}.`).join(" ")}
            </>
          ) : (
            <>
              If right, you pay <b>{bits(-Math.log2(stake / 100))}</b>. If wrong,{" "}
              <b>{bits(-Math.log2(rest))}</b>, as{" "}
              {colours.length > 2 ? `${colours.length - 1} colours share` : "the other colour has"} what is
              left.
            </>
          )}
        </Reading>
        <div class="learn-control row">
          <button type="button" class="button primary" onClick={advance}>
            {isOver ? "Play again" : isRevealed ? "Next pixel" : "Reveal"}
          </button>
          {isOver && children}
        </div>
      </div>
      <div class="learn-across stack">
        <Scores label="The scores" scores={scores} places={2} />
        {isOver && <Reading>{verdictOn(scores)}</Reading>}
      </div>
    </div>
  );
}

/** What a player who cannot see the board needs to know. */
function aroundOf({ indices }: Picture, at: number): string {
  return `Left of the hidden one is ${COLOUR_NAMES[indices[at - 1] ?? 0]}, and above it ${COLOUR_NAMES[indices[at - DRAWING_SIDE] ?? 0]}.`;
}

function verdictOn([own, ...rivals]: readonly { name: string; bits: number }[]): string {
  const beaten = rivals.filter(({ bits }) => bits > (own?.bits ?? 0));
  if (beaten.length === rivals.length)
    return "You beat both. You know what pictures look like; they start from nothing.";
  return beaten[0]
    ? `You beat ${beaten[0].name}, but not both.`
    : "Both coders beat you. A sure bet that fails is very expensive.";
}
