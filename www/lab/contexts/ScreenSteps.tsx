import type { JSX } from "preact";
import { cssColour, type Rgba } from "../../ui/colours.ts";
import { plural } from "../../ui/format.ts";
import { number, percent } from "../../ui/numbers.ts";
import type { Candidate, Choice, Offset, Run, Step, Trace } from "../reports.ts";
import { Swatch } from "../shared/Swatch.tsx";
import { describe } from "../templates/offsets.ts";
import { StepCard, type StepsProps } from "./StepCard.tsx";

const CHANNELS = { red: "Red", green: "Green", blue: "Blue", alpha: "Alpha", symbol: "The colour" };

interface Telling {
  title: JSX.Element | string;
  outcome: string;
  body?: JSX.Element;
}

/** What `screen` tried for a pixel: a run, then likely colours, then channel by channel. */
export function ScreenSteps({ trace, ...focusing }: StepsProps): JSX.Element {
  const tell = (step: Step, at: number): Telling => {
    if (step.kind === "run") return tellRun(step);
    if (step.kind === "choice") return tellChoice(step, trace);
    if (step.kind === "candidate") return tellCandidate(step, at, focusing);
    const isQuestion = step.kind === "question";
    return { title: isQuestion ? step.question : "A choice", outcome: `At ${percent(step.probability)}` };
  };
  return (
    <>
      <ol class="lab-steps" aria-label="The steps">
        {trace.steps.map((step, at) => {
          const { body, ...head } = tell(step, at);
          return (
            <StepCard key={at} step={step} at={at} {...head} {...focusing}>
              {body}
            </StepCard>
          );
        })}
      </ol>
      <p class="lab-note">
        Press a step, or where a colour came from, to see it on the pictures. An orange square marks the pixel
        that is copied.
      </p>
    </>
  );
}

function placeInWords(offset: Offset): string {
  return offset[0] === -1 && offset[1] === 0 ? "the pixel to its left" : `the pixel ${describe(offset)}`;
}

function tellRun({ offset, length, hits, place, chanceOfHolding, probability }: Run): Telling {
  const holds = hits === length;
  const breaksHere = place === hits;
  const payer = holds
    ? `It held, and its first pixel pays for all of them${place === 0 ? ": this one" : ""}.`
    : breaksHere
      ? `This pixel broke it after ${number(hits)}, and pays for the “no” and for saying where.`
      : `It broke ${plural(hits - place, "pixel")} further on, and that pixel pays.`;
  return {
    title: `A run of ${plural(length, "pixel")}`,
    outcome: breaksHere
      ? `Broken here, at ${percent(probability)}`
      : holds && place === 0
        ? `Held, at ${percent(probability)}`
        : "Covered",
    body: (
      <>
        <div class="lab-run" aria-hidden="true">
          <span style={{ width: `${(100 * hits) / length}%` }} />
          <b style={{ left: `${(100 * place) / length}%`, width: `${100 / length}%` }} />
        </div>
        <p class="lab-note">
          One question covers them all: does each equal {placeInWords(offset)}? screen gave yes{" "}
          {percent(chanceOfHolding)}. {payer}
        </p>
      </>
    ),
  };
}

function tellCandidate(step: Candidate, at: number, { focus, onFocus }: Omit<StepsProps, "trace">): Telling {
  return {
    title: (
      <>
        Is it this colour?
        <Swatch colour={step.colour} />
        <span class="visually-hidden"> {step.colour.join(", ")}</span>
      </>
    ),
    outcome: `${step.answer ? "Yes" : "No"}, at ${percent(step.probability)}`,
    body: (
      <p class="lab-chips">
        <span class="lab-hint">From</span>
        {step.sources.map(({ name, count }, vote) => (
          <button
            key={vote}
            type="button"
            class="lab-source-of"
            aria-pressed={focus?.step === at && focus.vote === vote}
            onClick={() => onFocus?.({ step: at, vote })}
          >
            {count === undefined ? name : `the context “${name}”, count ${number(count)}`}
          </button>
        ))}
      </p>
    ),
  };
}

/** As "3 to 9, 12". */
function spans(values: readonly number[]): string {
  const sorted = values.toSorted((a, b) => a - b);
  const starts = sorted.filter((value, at) => sorted[at - 1] !== value - 1);
  const ends = sorted.filter((value, at) => sorted[at + 1] !== value + 1);
  return starts.map((start, at) => (start === ends[at] ? start : `${start} to ${ends[at]}`)).join(", ");
}

function tellChoice({ channel, predicted, options, taken }: Choice, trace: Trace): Telling {
  const isSymbol = channel === "symbol";
  const named = (values: readonly number[]): string =>
    spans(values.map((value) => (isSymbol ? (trace.indices[value] ?? value) : value)));
  const colourOf = (value: number): Rgba | undefined => {
    if (isSymbol) return trace.colours[value];
    const [red, green, blue] = trace.colour;
    const choose = (name: string, own: number): number => (name === channel ? value : own);
    return [choose("red", red), choose("green", green), choose("blue", blue), choose("alpha", 255)];
  };
  const { values = [], probability = 1 } = options[taken] ?? {};
  const likeliest = Math.max(...options.map((option) => option.probability));
  const what = isSymbol && values.length > 3 ? `One of ${values.length} colours` : named(values);
  return {
    title: CHANNELS[channel],
    outcome: `${what}, at ${percent(probability)}`,
    body: (
      <>
        <div class="lab-choices" aria-hidden="true">
          {options.map((option, at) => {
            const colour = colourOf(option.values[option.values.length >> 1] ?? 0);
            return (
              <span
                key={at}
                data-coded={at === taken}
                title={`${named(option.values)}: ${percent(option.probability)}`}
              >
                <i style={{ height: `${(100 * option.probability) / likeliest}%` }} />
                <b style={{ background: colour && cssColour(colour) }} />
              </span>
            );
          })}
        </div>
        <p class="lab-note">
          Predicted: {isSymbol && "colour "}
          {named([predicted])}. Each bar is the chance of one of {plural(options.length, "option")}.
        </p>
      </>
    ),
  };
}
