import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { bits } from "../../ui/numbers.ts";
import { useTask } from "../../ui/useTask.ts";
import { Coder } from "../coder.ts";
import { Segmented } from "../shared/controls.tsx";
import { Figure } from "../shared/Figure.tsx";
import { Lesson } from "../shared/Lesson.tsx";
import { MethodOptions, optionsFor } from "../shared/methodOptions.tsx";
import { Panel } from "../shared/Panel.tsx";
import { PixelPicker } from "../shared/Picture.tsx";
import { BLACK, chosenPixel, planeOf } from "../shared/pixels.ts";
import { Swatch } from "../shared/Swatch.tsx";
import type { LabState, PartProps, Point } from "../state.ts";
import { CloseUp } from "./CloseUp.tsx";
import css from "./contexts.css?inline";
import { focusOf } from "./focus.ts";
import { Ladder } from "./Ladder.tsx";
import { Occurrences } from "./Occurrences.tsx";
import { PlaneSteps } from "./PlaneSteps.tsx";
import { Questions } from "./Questions.tsx";
import { useSurprise } from "./useSurprise.ts";

const INTRODUCTION = "A pixel’s context is a few of the neighbours that the decoder already has.";

const LESSONS: Record<LabState["model"], { explanation: string; tryThis: string }> = {
  ppm: {
    explanation: `PPM remembers which colours have followed each context, and starts with the longest. If the true colour has
    never followed it, PPM codes an escape and tries one neighbour fewer, leaving out the colours that just failed. At order −1,
    every colour that is left is equally likely.`,
    tryThis:
      "Click a flat area, then press Next surprise. Raise the order to 6: longer contexts are rarer and have less to say. Does the pixel get cheaper?",
  },
  mix: {
    explanation: `Where PPM trusts one context at a time, mix asks yes or no questions and lets many contexts vote on each.
    It weighs the votes, and afterwards gives more weight to the contexts that were right. Higher efforts have more contexts, and take longer.`,
    tryThis:
      "Click a letter or a pattern where it first appears, then where it appears again. Which contexts pull hardest the second time?",
  },
  bitplane: {
    explanation: `The bitplane coder takes one bit of the pixel at a time. On each plane, ten neighbouring bits pick a pair of
    counts: how often a 0 and how often a 1 has followed that pattern. Both start at 1, and their ratio is the probability.`,
    tryThis:
      "Click an edge and go through its planes. A change of colour can be a surprise on several planes at once, and is paid for on each.",
  },
};

export function Contexts({ image, state, update }: PartProps): JSX.Element {
  const point = chosenPixel(image, state);
  const options = optionsFor(state.model, state);
  const settings = JSON.stringify(options);
  // The pictures follow the trace that is on show, which can be a moment behind the state.
  const traced = useTask(
    async (task) => ({ ...(await new Coder(image, options, task).trace(point)), point, options, state }),
    [settings, point.x, point.y],
  );
  const trace = traced.value;
  const focus = trace && focusOf(trace, traced.isBusy ? trace.state : state);
  const places = useTask(
    (task) =>
      focus?.offsets.length && trace
        ? new Coder(image, trace.options, task).occurrences(trace.point, focus.offsets, focus.plane)
        : undefined,
    [trace, focus?.step, focus?.vote],
  );
  const split = useTask(
    (task) => (state.model === "bitplane" ? new Coder(image, options, task).planes() : undefined),
    [settings],
  );
  const plane = useMemo(
    () =>
      split.value && focus?.plane !== undefined ? planeOf(image, split.value.codes, focus.plane) : undefined,
    [image, split.value, focus?.plane],
  );
  const onPick = (picked: Point): void =>
    update({ ...picked, step: state.model === "bitplane" ? state.step : -1 });
  const [search, findSurprise] = useSurprise(image, options, point, onPick);
  const { explanation, tryThis } = LESSONS[state.model];

  return (
    <Lesson css={css} title="Contexts" explanation={`${INTRODUCTION} ${explanation}`} tryThis={tryThis}>
      <div class="lab-controls">
        <Segmented
          label="Method"
          value={state.model}
          options={[
            ["ppm", "PPM"],
            ["mix", "mix"],
            ["bitplane", "Bitplane"],
          ]}
          onChange={(model) => update({ model, step: -1, vote: -1 })}
        />
        <MethodOptions methods={[state.model]} state={state} update={update} />
        <button type="button" class="button" onClick={findSurprise}>
          Next surprise
        </button>
      </div>
      <div class="lab-columns lab-contexts">
        <Panel label="The pixel" tasks={[search]}>
          <Figure title="The image" hint="click, or use arrow keys">
            <PixelPicker raster={image} label="The image" point={point} onPick={onPick} />
          </Figure>
        </Panel>
        <Panel label="The coder’s reasoning" tasks={[traced]}>
          {trace && focus && (
            <>
              <p class="lab-verdict" role="status">
                <span>
                  Pixel {trace.point.x}, {trace.point.y} is <Swatch colour={trace.colours[trace.symbol]} />{" "}
                  colour {trace.symbol}
                </span>{" "}
                <strong>{bits(trace.bits)}</strong>
              </p>
              {trace.steps.length === 0 && <p class="muted">Nothing had to be coded for this pixel.</p>}
              {trace.state.model === "ppm" && (
                <Ladder
                  image={image}
                  trace={trace}
                  point={trace.point}
                  state={trace.state}
                  focus={focus}
                  onFocus={update}
                />
              )}
              {trace.state.model === "mix" && <Questions trace={trace} focus={focus} onFocus={update} />}
              {trace.state.model === "bitplane" && (
                <PlaneSteps trace={trace} focus={focus} onFocus={update} />
              )}
            </>
          )}
        </Panel>
        <Panel label="The context" tasks={[places, split]}>
          <div class="lab-context-pictures">
            <CloseUp
              raster={plane ?? image}
              title={plane ? `Close-up of plane ${focus?.plane}` : "Close-up"}
              outside={plane ? BLACK : trace?.colours[0]}
              point={point}
              offsets={focus?.offsets ?? []}
              onPick={onPick}
            />
            <Occurrences
              image={plane ?? image}
              marks={places.value}
              noun={plane ? "bit" : "colour"}
              point={point}
              onPick={onPick}
            />
          </div>
        </Panel>
      </div>
    </Lesson>
  );
}
