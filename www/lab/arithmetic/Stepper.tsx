import type { JSX } from "preact";
import { plural } from "../../ui/format.ts";
import { bits, bytes, clamp, number, range, sum } from "../../ui/numbers.ts";
import type { ArithmeticRun } from "../reports.ts";
import { Intervals, intervalAfter } from "./Intervals.tsx";
import { type Message, Symbols } from "./message.tsx";

interface Props {
  message: Message;
  run: ArithmeticRun;
  moves: number;
  onMove(moves: number): void;
}

/** The encoder makes one move for each symbol. The decoder then takes the output, and makes one for each too. */
export function Stepper({ message, run, moves: wanted, onMove }: Props): JSX.Element {
  const { length } = run.steps;
  const last = 2 * length + 1;
  const moves = clamp(wanted, 0, last);
  const isDecoding = moves > length;
  const done = isDecoding ? moves - length - 1 : moves;
  const written = (count: number): string =>
    count === length ? run.output : (run.steps[count - 1]?.settled ?? "");
  const output = isDecoding ? run.output : written(done);
  const oldBits = isDecoding ? output.length : written(done - 1).length;
  const stage = `${isDecoding ? "Decoding" : "Encoding"}: ${done} of ${length}`;
  const [low, high] = intervalAfter(run, done);
  const button = (label: string, target: number): JSX.Element => (
    <button
      type="button"
      class="button"
      aria-disabled={clamp(target, 0, last) === moves}
      onClick={() => onMove(clamp(target, 0, last))}
    >
      {label}
    </button>
  );

  return (
    <>
      <div class="lab-transport">
        {button("Back", moves - 1)}
        {button("Forward", moves + 1)}
        <input
          type="range"
          aria-label="Step"
          aria-valuetext={stage}
          max={last}
          value={moves}
          onInput={(event) => onMove(event.currentTarget.valueAsNumber)}
        />
        <strong>{stage}</strong>
      </div>
      <div class="lab-stepper">
        <Intervals message={message} run={run} done={done} isDecoding={isDecoding} />
        <div class="stack">
          <dl class="lab-tapes">
            <dt>{isDecoding ? "Decoded" : "Message"}</dt>
            <dd class="lab-chips">
              {range(length).map((at) => (
                <span
                  key={at}
                  class="lab-cell"
                  data-when={at === done - 1 ? "now" : at < done ? "past" : "future"}
                >
                  {isDecoding && at >= done ? "·" : <Symbols message={message} start={at} end={at + 1} />}
                </span>
              ))}
            </dd>
            <dt>Interval</dt>
            <dd class="lab-digits">
              [{low}, {high})
            </dd>
            <dt>{isDecoding ? "Input" : "Output"}</dt>
            <dd class="lab-digits">
              {output.slice(0, oldBits)}
              {output.length > oldBits && <mark>{output.slice(oldBits)}</mark>}
              {!output && <span class="muted">{moves < length ? "nothing yet" : "nothing at all"}</span>}
            </dd>
          </dl>
          {moves >= length && <p class="lab-note">{explainLength(run)}</p>}
          <p class="notice" role="status">
            <Commentary message={message} run={run} done={done} isDecoding={isDecoding} />
          </p>
        </div>
      </div>
    </>
  );
}

/** Why the output's length is not the sum of the costs. */
export function explainLength({ steps, output }: ArithmeticRun): string {
  const cost = sum(steps.map((step) => step.bits));
  const [costs, digits] = [`The costs add up to ${number(cost, 1)} bits`, plural(output.length, "digit")];
  if (output.length < cost) {
    return `${costs}, yet ${digits} will do: the number ends in zeros, and the decoder supplies those itself.`;
  }
  return `${costs}. But there is no part of a digit, and a file holds whole bytes of 8 digits, so the output is ${digits}.`;
}

function Commentary({
  message,
  run,
  done,
  isDecoding,
}: Omit<Props, "moves" | "onMove"> & { done: number; isDecoding: boolean }): JSX.Element {
  const step = run.steps[done - 1];
  const isLast = done === run.steps.length;
  if (!step) {
    return isDecoding ? (
      <>
        The decoder has the model, the length and the output. Read as a binary fraction, the output is{" "}
        {run.number}: the orange mark.
      </>
    ) : (
      <>We start with every number from 0 up to 1. Each symbol has a share that matches its probability.</>
    );
  }
  const symbol = <Symbols message={message} start={done - 1} end={done} />;
  if (isDecoding) {
    return (
      <>
        The mark lies in the share of {symbol}, so that is symbol {done}.{" "}
        {isLast ? "The whole message is back." : "The decoder narrows its interval just as the encoder did."}
      </>
    );
  }
  return (
    <>
      The symbol {symbol} has {number(step.counts[step.symbol] ?? 0)} of {number(sum(step.counts))} parts, so
      it costs {bits(step.bits)}. That makes{" "}
      {bits(sum(run.steps.slice(0, done).map((earlier) => earlier.bits)))} {isLast ? "in all" : "so far"}.{" "}
      {isLast
        ? `The encoder ends on a short number inside the interval, ${run.number}, which takes ${bytes(run.output.length / 8)} with its last zeros left off. Go forward to decode it.`
        : "A binary digit is output once both ends of the interval agree on it."}
    </>
  );
}
