import type { JSX } from "preact";
import { plural } from "../../ui/format.ts";
import { number, percent } from "../../ui/numbers.ts";
import type { Candidate, Offset, Run, Source, Step, Trace } from "../reports.ts";
import { NamedColour } from "../shared/Swatch.tsx";
import { describe } from "../templates/offsets.ts";
import { tellChoice } from "./choices.tsx";
import { StepCard, type StepsProps, type Telling } from "./StepCard.tsx";

const SOURCES: Record<Source["kind"], string> = {
  pixel: "Seen at",
  context: "Seen after",
  guess: "Guessed as",
};

/** What `screen` tried for a pixel: a run, then likely colours, then channel by channel. */
export function ScreenSteps({ trace, ...focusing }: StepsProps): JSX.Element {
  const tell = (step: Step, at: number): Telling => {
    if (step.kind === "run") return tellRun(step);
    if (step.kind === "choice") return tellChoice(step, trace, trace.steps[at - 1]);
    if (step.kind === "candidate") return tellCandidate(step, at, trace, focusing);
    const isQuestion = step.kind === "question";
    return { title: isQuestion ? step.question : "A choice", outcome: `At ${percent(step.probability)}` };
  };
  return (
    <>
      <ol class="lab-steps" aria-label="The steps">
        {trace.steps.map((step, at) => (
          <StepCard key={at} step={step} at={at} {...tell(step, at)} {...focusing} />
        ))}
      </ol>
      <p class="lab-note">
        Press a step, or where a colour came from, to see it on the pictures. An orange square marks the pixel
        that is copied, and a number is a context’s count for the colour. screen weighs more clues than are
        shown, most of all at the higher efforts.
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
    children: (
      <>
        <div class="lab-run" aria-hidden="true">
          <span style={{ width: `${(100 * hits) / length}%` }} />
          <b style={{ left: `${(100 * place) / length}%`, width: `${100 / length}%` }} />
        </div>
        <p class="lab-note">
          One question covers them all: does each equal {placeInWords(offset)}? screen gave that{" "}
          {percent(chanceOfHolding)}. {payer}
        </p>
      </>
    ),
  };
}

function tellCandidate(
  { colour, symbol, sources, answer, probability }: Candidate,
  at: number,
  trace: Trace,
  { focus, onFocus }: Omit<StepsProps, "trace">,
): Telling {
  const chip = (source: Source, vote: number): JSX.Element => (
    <button
      key={vote}
      type="button"
      class="lab-source-of"
      aria-pressed={focus?.step === at && focus.vote === vote}
      onClick={() => onFocus?.({ step: at, vote })}
    >
      {source.name}
      {source.kind === "context" && source.count !== undefined && `: ${number(source.count)}`}
    </button>
  );
  return {
    title: (
      <>
        Is it <NamedColour colour={colour} index={trace.indices[symbol ?? -1]} />?
      </>
    ),
    outcome: `${answer ? "Yes" : "No"}, at ${percent(probability)}`,
    children: [...new Set(sources.map(({ kind }) => kind))].map((kind) => (
      <p key={kind} class="lab-chips">
        <span class="lab-hint">{SOURCES[kind]}</span>
        {sources.map((source, vote) => source.kind === kind && chip(source, vote))}
      </p>
    )),
  };
}
