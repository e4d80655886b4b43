import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Method } from "../../lib/types.ts";
import { bits, bytes, number, percent, sum } from "../../ui/numbers.ts";
import { type Task, useTask } from "../../ui/useTask.ts";
import { Coder } from "../coder.ts";
import type { CostMap } from "../reports.ts";
import { Select } from "../shared/controls.tsx";
import { Figure } from "../shared/Figure.tsx";
import { MethodOptions, optionsFor } from "../shared/methodOptions.tsx";
import { Facts, Panel } from "../shared/Panel.tsx";
import { PartFrame } from "../shared/PartFrame.tsx";
import { PixelPicker } from "../shared/Picture.tsx";
import { chosenPixel, type Raster } from "../shared/pixels.ts";
import { methodOf, subjectOf } from "../shared/subject.ts";
import { useHeadStart } from "../shared/useHeadStart.ts";
import { CHOICES, type LabState, type PartProps, type Point } from "../state.ts";
import css from "./cost.css?inline";
import { COST_SCALE, COST_WORDS, DIFFERENCE_SCALE, dearestShare, heatMap } from "./heat.ts";
import { heatPng } from "./heatPng.ts";
import { Legend } from "./Legend.tsx";
import { MethodList } from "./MethodList.tsx";
import { METHOD_GROUPS, noteOn } from "./methodNotes.ts";

const EXPLANATION = `Before each pixel the coder gives every colour a probability. The true colour then costs −log₂ of
its probability: one bit for an even chance, next to nothing for a near certainty. The map shows what each pixel cost.
Dark is cheap and bright is a surprise. Added up, the map is the size of the coded data.`;

const TRY_THIS = `Compare ppm with mix. Where does mix gain: on flat areas, on edges, or on things that the picture has shown before?`;

const TRY_WITH_SCREEN = `Find a letter where it first appears, and then further on. Which is brighter? Pick a pixel of each, and press See why.`;

const GROUPS = METHOD_GROUPS.map(
  ({ name, methods }) => [name, methods.map(([method]) => [method, method] as const)] as const,
);

const WHO_PAYS: Partial<Record<Method, string>> = {
  lzw: "A whole phrase is charged to its first pixel.",
  rle: "A whole run is charged to its first pixel.",
  screen: "A run is charged to its first pixel, or to the pixel that breaks it.",
};

interface Costs extends CostMap {
  method: Method;
  heat: Raster;
  totalBits: number;
  dearestShare: number;
}

interface Picking {
  point: Point;
  onPick(point: Point): void;
}

function useCosts(props: PartProps, method: LabState["versus"]): Task<Costs | undefined> {
  const { image, state } = props;
  const options = method ? optionsFor(method, state) : undefined;
  return useTask(
    async (task) => {
      if (!method || !options) return undefined;
      const map = await new Coder(subjectOf(props, method), options, task).costMap();
      const heat = heatMap(image, COST_SCALE, (at) => map.pixelBits[at] ?? 0);
      return {
        ...map,
        method,
        heat,
        totalBits: sum(map.pixelBits),
        dearestShare: dearestShare(heat, map.pixelBits),
      };
    },
    [JSON.stringify(options)],
  );
}

export function Cost(props: PartProps): JSX.Element {
  const { image, state, update, isAlone, isBare } = props;
  const method = methodOf(props);
  const [first, second] = [useCosts(props, method), useCosts(props, state.versus)];
  const point = chosenPixel(image, state);
  const picking = { point, onPick: update };
  const model = CHOICES.model.find((model) => model === method);
  useHeadStart(props, isAlone ? undefined : model, [model, state.effort]);
  const shown = [first.value, second.value].filter((costs) => costs !== undefined);

  return (
    <PartFrame
      css={css}
      title="Where the bits go"
      explanation={EXPLANATION}
      tryThis={method === "screen" ? TRY_WITH_SCREEN : TRY_THIS}
      isBare={isBare}
    >
      <div class="lab-controls">
        <Select
          label="Method"
          value={method}
          options={[]}
          groups={GROUPS}
          onChange={(method) => update({ method })}
        />
        <Select
          label="Compare with"
          value={state.versus}
          options={[["", "nothing"]]}
          groups={GROUPS}
          onChange={(versus) => update({ versus })}
        />
        <MethodOptions methods={[method, state.versus || method]} state={state} update={update} />
      </div>
      <div class="lab-columns lab-costs">
        <Panel label="The image" tasks={[]}>
          <Figure title="The image" hint="click, or use arrows">
            <PixelPicker raster={subjectOf(props, method)} label="The image" {...picking} />
          </Figure>
          <div class="lab-reading">
            <div role="status">
              <Facts
                facts={[
                  ["Pixel", `${point.x}, ${point.y}`],
                  ...shown.map(
                    ({ method, pixelBits }) =>
                      [`Cost in ${method}`, bits(pixelBits[point.y * image.width + point.x] ?? 0)] as const,
                  ),
                ]}
              />
            </div>
            {model && !isAlone && (
              <button
                type="button"
                class="button"
                onClick={() => update({ view: "contexts", model, ...point, step: -1, vote: -1 })}
              >
                See why
              </button>
            )}
          </div>
        </Panel>
        {state.versus && (
          <Panel label="The difference" tasks={[first, second]}>
            {first.value && second.value && (
              <Difference first={first.value} second={second.value} {...picking} />
            )}
          </Panel>
        )}
        <Panel label="The first method" tasks={[first]} leads>
          {first.value && <HeatMap costs={first.value} {...picking} />}
        </Panel>
        {state.versus && (
          <Panel label="The second method" tasks={[second]}>
            {second.value && <HeatMap costs={second.value} {...picking} />}
          </Panel>
        )}
      </div>
      {!isBare && <MethodList chosen={method} onChoose={(method) => update({ method })} />}
    </PartFrame>
  );
}

function HeatMap({ costs, ...picking }: Picking & { costs: Costs }): JSX.Element {
  const { method, heat, totalBits, sideBits, payloadBytes } = costs;
  const title = `Bits spent by ${method}`;
  return (
    <>
      <Figure title={title} asPng={() => heatPng(heat, title, COST_SCALE, COST_WORDS)}>
        <PixelPicker raster={heat} label={title} {...picking} />
        <Legend scale={COST_SCALE} words={COST_WORDS} />
        <p class="lab-note">
          <b>{method}</b>: {noteOn(method)} {WHO_PAYS[method]}
        </p>
      </Figure>
      <Facts
        facts={[
          ["The map adds up to", `${number(totalBits / 8, 1)} bytes`],
          ...(sideBits >= 1
            ? [["Tables, trees and flags", `${number(sideBits / 8, 1)} bytes`] as const]
            : []),
          ["The coder wrote", bytes(payloadBytes)],
          ["Half of the bits go to", `${percent(costs.dearestShare)} of the pixels`],
        ]}
      />
    </>
  );
}

function Difference({ first, second, ...picking }: Picking & { first: Costs; second: Costs }): JSX.Element {
  const map = useMemo(
    () =>
      heatMap(first.heat, DIFFERENCE_SCALE, (at) => (first.pixelBits[at] ?? 0) - (second.pixelBits[at] ?? 0)),
    [first, second],
  );
  const title = `${first.method} minus ${second.method}`;
  const words = [`${first.method} is cheaper`, "bits a pixel", `${second.method} is cheaper`];
  const [smaller, larger] = first.payloadBytes <= second.payloadBytes ? [first, second] : [second, first];
  const saving = larger.payloadBytes - smaller.payloadBytes;
  const verdict = saving
    ? `${smaller.method} saves ${bytes(saving)}, or ${percent(saving / larger.payloadBytes)}`
    : "The same size";
  return (
    <>
      <Figure title={title} asPng={() => heatPng(map, title, DIFFERENCE_SCALE, words)}>
        <PixelPicker raster={map} label={title} {...picking} />
        <Legend scale={DIFFERENCE_SCALE} words={words} />
      </Figure>
      <Facts facts={[["In all", verdict]]} />
    </>
  );
}
