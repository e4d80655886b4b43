import type { JSX } from "preact";
import { number, percent } from "../../ui/numbers.ts";
import { BLACK, WHITE } from "../shared/pixels.ts";
import { Shares, StepCard, type StepsProps } from "./StepCard.tsx";

/** A pixel's bits, from the top plane down, each with the counts of its context. */
export function PlaneSteps({ trace, ...focusing }: StepsProps): JSX.Element {
  const steps = trace.steps.filter((step) => step.kind === "counted");
  return (
    <>
      <ol class="lab-steps" aria-label="The planes">
        {steps.map((step, at) => (
          <StepCard
            key={step.plane}
            step={step}
            at={at}
            title={`Plane ${step.plane}`}
            outcome={`Bit ${Number(step.bit)}: ${number(step.bit ? step.ones : step.zeros)} of ${number(step.zeros + step.ones)}, or ${percent(step.probability)}`}
            {...focusing}
          >
            <Shares
              shares={[
                { weight: step.zeros, colour: BLACK, isCoded: !step.bit },
                { weight: step.ones, colour: WHITE, isCoded: step.bit },
              ]}
            />
          </StepCard>
        ))}
      </ol>
      <p class="lab-note">
        In this palette order and code, colour {trace.indices[trace.symbol]} is written{" "}
        {steps.map((step) => Number(step.bit)).join("")}. Black is the count of zeros and white the count of
        ones. Press a plane to see its context on the pictures.
      </p>
    </>
  );
}
