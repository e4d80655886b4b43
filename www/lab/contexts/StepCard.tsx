import type { ComponentChildren, JSX } from "preact";
import type { Rgba } from "../../ui/colours.ts";
import { cssColour } from "../../ui/colours.ts";
import { bits } from "../../ui/numbers.ts";
import type { Step, Trace } from "../reports.ts";
import type { LabState } from "../state.ts";
import { costOf, type Focus } from "./focus.ts";

export interface StepsProps {
  trace: Trace;
  /** Without these, the steps cannot be pressed. */
  focus?: Focus;
  onFocus?(change: Partial<Pick<LabState, "step" | "vote">>): void;
}

export interface Telling {
  title: ComponentChildren;
  /** What happened, and its probability. */
  outcome: ComponentChildren;
  children?: ComponentChildren;
}

interface Props extends Telling, Omit<StepsProps, "trace"> {
  step: Step;
  at: number;
}

/** One step of a trace. Pressing its head draws its context on the pictures. */
export function StepCard({ step, at, title, outcome, focus, onFocus, children }: Props): JSX.Element {
  const head = (
    <>
      <span class="lab-step-title">{title}</span> <span class="lab-step-outcome">{outcome}</span>{" "}
      <strong class="lab-step-bits">{bits(costOf(step))}</strong>
    </>
  );
  return (
    <li class="lab-step">
      {onFocus ? (
        <button
          type="button"
          class="lab-step-head"
          aria-pressed={focus?.step === at}
          onClick={() => onFocus({ step: at })}
        >
          {head}
        </button>
      ) : (
        <div class="lab-step-head">{head}</div>
      )}
      {children}
    </li>
  );
}

export interface Share {
  weight: number;
  /** None for an escape. */
  colour: Rgba | undefined;
  isCoded: boolean;
}

/** How a step shared out its probability. The share that was coded is underlined. */
export function Shares({ shares }: { shares: readonly Share[] }): JSX.Element {
  return (
    <div class="lab-shares" aria-hidden="true">
      {shares.map(({ weight, colour, isCoded }, at) => (
        <span
          key={at}
          data-coded={isCoded}
          data-escape={!colour}
          style={{ flexGrow: weight, backgroundColor: colour && cssColour(colour) }}
        />
      ))}
    </div>
  );
}
