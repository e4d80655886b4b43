import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { IntervalDrawing, intervalAfter } from "../../lab/arithmetic/Intervals.tsx";
import { type Message, pixelsFrom } from "../../lab/arithmetic/message.tsx";
import { explainLength } from "../../lab/arithmetic/Stepper.tsx";
import { runArithmetic } from "../../lab/coder.ts";
import { COLOUR_NAMES, DRAWING_SIDE } from "../../lab/drawing.ts";
import type { ArithmeticRun, Damage } from "../../lab/reports.ts";
import { Failure } from "../../lab/shared/Panel.tsx";
import { pointAt } from "../../lab/shared/pixels.ts";
import type { TaskOptions } from "../../lib/types.ts";
import { takeArrow } from "../../ui/arrows.ts";
import { cssColour } from "../../ui/colours.ts";
import { plural } from "../../ui/format.ts";
import { bits, clamp, percent, range, sum } from "../../ui/numbers.ts";
import { useTask } from "../../ui/useTask.ts";
import { ppm } from "../coders.ts";
import { Board } from "../parts/Board.tsx";
import { Colour, colourOf } from "../parts/colours.tsx";
import { Reading, Slider } from "../parts/controls.tsx";
import { bestOf, offCentre, PIXELS, type Picture } from "../pictures.ts";
import { figure } from "./figure.ts";

/** Fifths make round decimals, and costs that are not whole bits. */
export const MESSAGE_LENGTH = 5;
const BITS_IN_A_ROW = 24;

/** A few pixels in one row, with three colours if it can be. */
export function messageStart({ indices }: Picture): number {
  return bestOf(
    (at) => {
      const colours = new Set(indices.subarray(at, at + MESSAGE_LENGTH)).size;
      const fits = (at % DRAWING_SIDE) + MESSAGE_LENGTH <= DRAWING_SIDE;
      return 8 * Number(colours > 1) - Math.abs(colours - 3) + 4 * Number(fits) - offCentre(at);
    },
    PIXELS - MESSAGE_LENGTH + 1,
  );
}

export interface Coded {
  message: Message;
  run: ArithmeticRun;
}

export async function codeMessage(picture: Picture, task: TaskOptions, isReversed = false): Promise<Coded> {
  const message = pixelsFrom(picture, pointAt(picture, messageStart(picture)), MESSAGE_LENGTH);
  if (isReversed) message.bytes.reverse();
  return {
    message: { ...message, names: COLOUR_NAMES },
    run: await runArithmetic(message.bytes, false, task),
  };
}

function Tape({
  message,
  done,
  isDecoding,
}: {
  message: Message;
  done: number;
  isDecoding: boolean;
}): JSX.Element {
  return (
    <p class="learn-tape" aria-hidden="true">
      <span>{isDecoding ? "Decoded" : "Five of your pixels"}</span>
      {Array.from(message.bytes, (index, at) => {
        const isKnown = !isDecoding || at < done;
        return (
          <i
            key={at}
            data-now={at === done - 1}
            style={{ background: isKnown ? cssColour(colourOf(index)) : undefined }}
          >
            {!isKnown && "?"}
          </i>
        );
      })}
    </p>
  );
}

function Stepped({
  data,
  value,
  onChange,
  isDecoding,
}: {
  data: Coded;
  value: number;
  onChange(value: number): void;
  isDecoding: boolean;
}): JSX.Element {
  return (
    <>
      <Tape message={data.message} done={value} isDecoding={isDecoding} />
      <Slider
        label={isDecoding ? "Pixels decoded" : "Pixels coded"}
        text={String(value)}
        max={MESSAGE_LENGTH}
        value={value}
        onChange={onChange}
      />
      <IntervalDrawing {...data} done={value} isDecoding={isDecoding} rows={MESSAGE_LENGTH + 1} />
    </>
  );
}

export const encode = figure({
  title: "Five pixels become one number",
  hint: "Slide through the pixels",
  load: (picture, task) => codeMessage(picture, task),
  values: () => [0, 1, MESSAGE_LENGTH],
  View({ data, value, onChange }) {
    const { message, run } = data;
    const [step, [low, high]] = [run.steps[value - 1], intervalAfter(run, value)];
    return (
      <>
        <Stepped data={data} value={value} onChange={onChange} isDecoding={false} />
        <Reading>
          {step ? (
            <>
              Pixel {value} is <Colour index={message.bytes[value - 1] ?? 0} />, whose share is{" "}
              {percent((step.counts[step.symbol] ?? 0) / sum(step.counts))}. Keeping it costs{" "}
              {bits(step.bits)}, and leaves the range from <b>{low}</b> to <b>{high}</b>, which the next row
              magnifies.
            </>
          ) : (
            "Each colour has a share of the numbers from 0 to 1, as large as its share of the five pixels."
          )}
          {value === MESSAGE_LENGTH && (
            <>
              {" "}
              The encoder picks <b>{run.number}</b> from that range, and writes{" "}
              <b>{run.output || "no digits at all"}</b>. {explainLength(run)}
            </>
          )}
        </Reading>
      </>
    );
  },
});

/** As "1/2 + 1/8". */
function fractionsIn(digits: string): string {
  return [...digits].flatMap((digit, at) => (digit === "1" ? `1/${2 ** (at + 1)}` : [])).join(" + ");
}

export const decode = figure({
  title: "The number becomes five pixels",
  hint: "Slide through the pixels",
  load: (picture, task) => codeMessage(picture, task),
  values: () => [0, 0, MESSAGE_LENGTH],
  View({ data, value, onChange }) {
    const { run } = data;
    const step = run.steps[value - 1];
    return (
      <>
        <Stepped data={data} value={value} onChange={onChange} isDecoding />
        <Reading>
          {step ? (
            <>
              {run.number} lies in the share of <Colour index={run.alphabet[step.decoded] ?? 0} />, so that is
              pixel {value}.{" "}
              {value === MESSAGE_LENGTH
                ? "All five are back."
                : "The decoder keeps that share and cuts it up, as the encoder did."}
            </>
          ) : (
            <>
              The decoder reads <b>{run.output || "no digits"}</b>
              {run.output && <>, which stands for {fractionsIn(run.output)}</>}. That is the number{" "}
              <b>{run.number}</b>: the orange mark. Whose share is it in?
            </>
          )}
        </Reading>
      </>
    );
  },
});

/** The positions that did not come back as they were drawn. */
export function spoilt(picture: Picture, { indices }: Damage): number[] {
  return range(PIXELS).filter((at) => indices[at] !== picture.indices[at]);
}

export const flip = figure({
  title: "Your picture, as PPM wrote it",
  hint: "Flip any bit",
  load: (picture, task) => ppm(picture, task).damage(),
  // Bits are numbered from 1, and 0 flips none.
  values: ({ stream }) => [0, 0, stream.length * 8],
  View({ picture, data: whole, value, onChange }) {
    const read = useTask(
      async (task) => ({
        value,
        picture,
        damage: value ? await ppm(picture, task).damage(value - 1) : whole,
      }),
      [whole, value],
    );
    const shown = read.value ?? { value: 0, picture, damage: whole };
    const [wrong, { indices }] = [spoilt(shown.picture, shown.damage), shown.damage];
    const misread = wrong.filter((at) => at < indices.length).length;
    return (
      <>
        <div class="learn-pair" aria-busy={read.isBusy}>
          <Board
            picture={{ ...picture, indices: Uint8Array.from(indices) }}
            label="What the decoder draws"
            framed={wrong[0]}
          />
          <Stream stream={whole.stream} flipped={value} onFlip={onChange} />
        </div>
        {read.error && <Failure>This could not be decoded: {read.error}.</Failure>}
        <Reading>
          {shown.value === 0 &&
            `These ${whole.stream.length * 8} bits are all 256 pixels. Untouched, they decode to your picture.`}
          {shown.value > 0 &&
            wrong.length === 0 &&
            `Bit ${shown.value} only fills up the last byte: the number stays inside its range, and nothing changes.`}
          {shown.value > 0 && wrong.length > 0 && (
            <>
              With bit {shown.value} flipped, the decoder gets {plural(wrong[0] ?? 0, "pixel")} right and goes
              astray at the frame. It draws <b>{plural(misread, "wrong pixel")}</b>
              {indices.length < PIXELS
                ? ", and gives up where it reads an escape with no colour left to try."
                : "."}
            </>
          )}
        </Reading>
      </>
    );
  },
});

/** The bits as buttons. They share one tab stop, and the arrow keys move among them. */
function Stream({
  stream,
  flipped,
  onFlip,
}: {
  stream: Uint8Array;
  flipped: number;
  onFlip(bit: number): void;
}): JSX.Element {
  const grid = useRef<HTMLFieldSetElement>(null);
  const count = stream.length * 8;
  const move = (event: KeyboardEvent, at: number): void => {
    const arrow = takeArrow(event);
    if (arrow)
      grid.current
        ?.querySelectorAll("button")
        [clamp(at + arrow[0] + arrow[1] * BITS_IN_A_ROW, 0, count - 1)]?.focus();
  };
  return (
    <fieldset ref={grid} class="learn-stream" aria-label="The bits" style={{ "--columns": BITS_IN_A_ROW }}>
      {range(count).map((at) => {
        const isFlipped = at + 1 === flipped;
        const bit = (((stream[at >> 3] ?? 0) >> (7 - (at & 7))) & 1) ^ Number(isFlipped);
        return (
          <button
            key={at}
            type="button"
            aria-label={`Flip bit ${at + 1}, now ${bit}`}
            aria-pressed={isFlipped}
            tabIndex={at + 1 === Math.max(flipped, 1) ? 0 : -1}
            onKeyDown={(event) => move(event, at)}
            onClick={() => onFlip(isFlipped ? 0 : at + 1)}
          >
            {bit}
          </button>
        );
      })}
    </fieldset>
  );
}
