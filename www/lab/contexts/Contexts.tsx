import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { bits } from "../../ui/numbers.ts";
import { useTask } from "../../ui/useTask.ts";
import { Coder, keepsCheckpoints } from "../coder.ts";
import type { Trace } from "../reports.ts";
import { Segmented } from "../shared/controls.tsx";
import { Figure } from "../shared/Figure.tsx";
import { MethodOptions, optionsFor } from "../shared/methodOptions.tsx";
import { Panel } from "../shared/Panel.tsx";
import { PartFrame } from "../shared/PartFrame.tsx";
import { PixelPicker } from "../shared/Picture.tsx";
import { BLACK, chosenPixel, planeOf } from "../shared/pixels.ts";
import { NamedColour } from "../shared/Swatch.tsx";
import { modelOf, subjectOf } from "../shared/subject.ts";
import { useHeadStart } from "../shared/useHeadStart.ts";
import type { PartProps, Point } from "../state.ts";
import { CloseUp } from "./CloseUp.tsx";
import css from "./contexts.css?inline";
import { EXPLANATIONS } from "./explanations.ts";
import { focusOf } from "./focus.ts";
import { Ladder } from "./Ladder.tsx";
import { Likeness } from "./Likeness.tsx";
import { nextSurprise, openingTrace } from "./notablePixels.ts";
import { Occurrences } from "./Occurrences.tsx";
import { PlaneSteps } from "./PlaneSteps.tsx";
import { Questions } from "./Questions.tsx";
import { ScreenSteps } from "./ScreenSteps.tsx";
import { explainPlaces } from "./sightings.ts";

const MODELS = [
  ["ppm", "PPM"],
  ["mix", "mix"],
  ["bitplane", "Bitplane"],
  ["screen", "screen"],
] as const;

const GREEN_LEFT_OUT =
  "These places have the same neighbours. The context takes only those that have this green too.";

const NEVER = new Promise<never>(() => {});

export function Contexts(props: PartProps): JSX.Element {
  const { image, state, update, isBare } = props;
  const model = modelOf(props);
  const [subject, options] = [subjectOf(props, model), optionsFor(model, state)];
  const settings = JSON.stringify(options);
  const [chosen, isChosen] = [chosenPixel(image, state), state.x >= 0 && state.y >= 0];
  // One whole pass, after which any pixel is traced quickly.
  const costs = useTask(
    async (task) => ({ width: image.width, pixelBits: await new Coder(subject, options, task).pixelBits() }),
    [settings],
  );
  useHeadStart(props, keepsCheckpoints(model) ? undefined : "mix", []);
  // The pictures follow the trace that is on show, which can be a moment behind the state.
  const traced = useTask(
    async (task) => {
      if (costs.isBusy) return NEVER;
      if (!costs.value) return undefined;
      const coder = new Coder(subject, options, task);
      const trace = isChosen
        ? { ...(await coder.trace(chosen)), point: chosen }
        : await openingTrace(coder, costs.value, chosen);
      return { ...trace, subject, model, options, state };
    },
    [costs.isBusy, costs.value, state.x, state.y],
  );
  const trace = traced.value;
  const point = isChosen ? chosen : (trace?.point ?? chosen);
  const focus = trace && focusOf(trace, traced.isBusy ? trace.state : state);
  const places = useTask(
    async (task) => {
      if (!focus?.offsets.length || !trace) return undefined;
      const coder = new Coder(trace.subject, trace.options, task);
      const marks = await coder.occurrences(trace.point, focus.offsets, focus.plane);
      return { marks, step: trace.steps[focus.step], state: trace.state };
    },
    [trace, focus?.step, focus?.vote],
  );
  const split = useTask(
    (task) => (model === "bitplane" ? new Coder(image, options, task).planes() : undefined),
    [settings],
  );
  const plane = useMemo(
    () =>
      split.value && focus?.plane !== undefined ? planeOf(image, split.value.codes, focus.plane) : undefined,
    [image, split.value, focus?.plane],
  );
  const onPick = (picked: Point): void => update({ ...picked, step: model === "bitplane" ? state.step : -1 });
  const focusing = { focus, onFocus: update };
  const marked = places.value;

  return (
    <PartFrame css={css} title="Contexts" {...EXPLANATIONS[model]} isBare={isBare}>
      <div class="lab-controls">
        <Segmented
          label="Method"
          value={model}
          options={MODELS}
          onChange={(model) => update({ model, step: -1, vote: -1 })}
        />
        <MethodOptions methods={[model]} state={state} update={update} />
        <button
          type="button"
          class="button"
          aria-disabled={costs.isBusy}
          onClick={() => !costs.isBusy && costs.value && onPick(nextSurprise(costs.value, point))}
        >
          Next surprise
        </button>
      </div>
      <div class="lab-columns lab-contexts">
        <Panel label="The pixel" tasks={[split]} leads>
          <div class="lab-context-pictures">
            <Figure title="The image" hint="click, or use arrows">
              <PixelPicker
                raster={subject}
                label="The image"
                point={point}
                copied={focus?.copied}
                onPick={onPick}
              />
            </Figure>
            <CloseUp
              raster={plane ?? subject}
              title={plane ? `Close-up of plane ${focus?.plane}` : "Close-up"}
              outside={plane ? BLACK : trace?.colours[0]}
              point={point}
              offsets={focus?.offsets ?? []}
              copied={focus?.copied}
              onPick={onPick}
            />
          </div>
        </Panel>
        <Panel label="The coder’s reasoning" tasks={[costs, traced]}>
          {trace && (
            <>
              <Verdict trace={trace} point={trace.point} />
              {trace.steps.length === 0 && <p class="muted">Nothing had to be coded for this pixel.</p>}
              {trace.model === "ppm" && (
                <Ladder image={image} trace={trace} point={trace.point} state={trace.state} {...focusing} />
              )}
              {trace.model === "mix" && <Questions trace={trace} {...focusing} />}
              {trace.model === "bitplane" && <PlaneSteps trace={trace} {...focusing} />}
              {trace.model === "screen" && <ScreenSteps trace={trace} {...focusing} />}
            </>
          )}
        </Panel>
        <Panel label="The context" tasks={[places]}>
          {trace && focus?.copied ? (
            <Likeness raster={subject} point={trace.point} copied={focus.copied} onPick={onPick} />
          ) : (
            <Occurrences
              image={plane ?? image}
              marks={marked?.marks}
              noun={plane ? "bit" : "colour"}
              point={point}
              onPick={onPick}
              explain={(before) => {
                if (marked?.step?.kind === "rung") return explainPlaces(marked.step, before, marked.state);
                return focus?.hasGreen ? GREEN_LEFT_OUT : undefined;
              }}
            />
          )}
        </Panel>
      </div>
    </PartFrame>
  );
}

function Verdict({ trace, point }: { trace: Trace; point: Point }): JSX.Element {
  return (
    <p class="lab-verdict" role="status">
      <span>
        Pixel {point.x}, {point.y} is{" "}
        <NamedColour colour={trace.colour} index={trace.indices[trace.symbol]} />
      </span>{" "}
      <strong>{bits(trace.bits)}</strong>
    </p>
  );
}
