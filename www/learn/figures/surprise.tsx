import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { useWidth } from "../../lab/shared/useWidth.ts";
import { cssColour } from "../../ui/colours.ts";
import { bits, number, percent, range, sum } from "../../ui/numbers.ts";
import { costsByShare } from "../coders.ts";
import { Board, Picker } from "../parts/Board.tsx";
import { Colour, colourOf } from "../parts/colours.tsx";
import { Reading, Slider, Switch } from "../parts/controls.tsx";
import { Piles } from "../parts/Piles.tsx";
import { bestOf, census, NOISE, offCentre, PIXELS, type Picture, shuffled } from "../pictures.ts";
import { figure } from "./figure.ts";

const [HEIGHT, LEFT, TOP, BOTTOM, RIGHT] = [200, 44, 10, 24, 18];

interface Scales {
  x(share: number): number;
  y(bits: number): number;
}

/** Bits up the side, and a share of the whole along the bottom. */
function Plot({
  label,
  mostBits,
  children,
}: {
  label: string;
  mostBits: number;
  children(scales: Scales): JSX.Element;
}): JSX.Element {
  const drawing = useRef<SVGSVGElement>(null);
  const width = useWidth(drawing) || 300;
  const x = (share: number): number => LEFT + share * (width - LEFT - RIGHT);
  const y = (bits: number): number => HEIGHT - BOTTOM - (bits / mostBits) * (HEIGHT - TOP - BOTTOM);
  return (
    <svg ref={drawing} class="learn-plot" viewBox={`0 0 ${width} ${HEIGHT}`} role="img" aria-label={label}>
      {range(mostBits + 1).map((bits) => (
        <g key={bits}>
          <path class="learn-rule" d={`M${x(0)} ${y(bits)}H${x(1)}`} />
          <text class="learn-axis learn-side" x={LEFT - 6} y={y(bits)}>
            {bits === mostBits ? `${bits} bits` : bits}
          </text>
        </g>
      ))}
      {[0, 0.25, 0.5, 0.75, 1].map((share) => (
        <text key={share} class="learn-axis" x={x(share)} y={HEIGHT - 9}>
          {percent(share)}
        </text>
      ))}
      {children({ x, y })}
    </svg>
  );
}

export const surprise = figure({
  title: "What a probability costs",
  hint: "Slide the probability",
  takesAnyPicture: true,
  load: async () => undefined,
  values: () => [1, 25, 100],
  View({ value, onChange }) {
    const [chance, cost] = [value / 100, Math.log2(100 / value)];
    const odds = number(100 / value, 100 % value ? 1 : 0);
    return (
      <>
        <Plot label="The cost falls from 6.6 bits at a probability of 1% to nothing at 100%" mostBits={7}>
          {({ x, y }) => (
            <>
              <path
                class="learn-curve"
                d={`M${range(199, 2)
                  .map((half) => `${x(half / 200)} ${y(Math.log2(200 / half))}`)
                  .join("L")}`}
              />
              {[1, 2, 3, 4].map((halvings) => (
                <g key={halvings}>
                  <circle class="learn-stop" cx={x(2 ** -halvings)} cy={y(halvings)} r={3} />
                  <text class="learn-axis learn-aside" x={x(2 ** -halvings) + 9} y={y(halvings) - 10}>
                    1 in {2 ** halvings}
                  </text>
                </g>
              ))}
              <path class="learn-guide" d={`M${x(chance)} ${y(0)}V${y(cost)}H${x(0)}`} />
              <circle class="learn-spot" cx={x(chance)} cy={y(cost)} r={6} />
            </>
          )}
        </Plot>
        <Slider label="Probability" text={`${value}%`} min={1} max={100} value={value} onChange={onChange} />
        <Reading>
          {value === 100 ? "What is certain is no news" : `${value}% is a chance of 1 in ${odds}`}, and costs{" "}
          <b>{bits(cost)}</b>.
        </Reading>
      </>
    );
  },
});

function costOfColour({ indices }: Picture, costs: Float32Array, index: number): number {
  return costs[indices.indexOf(index)] ?? 0;
}

export const shares = figure({
  title: "Your pixels, sorted into piles",
  hint: "Point at a pixel",
  load: costsByShare,
  values(_, picture) {
    const second = census(picture)[1]?.index;
    return [0, bestOf((at) => Number(picture.indices[at] === second) - offCentre(at)), PIXELS - 1];
  },
  View({ picture, data: costs, value, onChange }) {
    const [pointed, setPointed] = useState<number>();
    const at = pointed ?? value;
    const [index = 0, counts] = [picture.indices[at], census(picture)];
    const count = counts.find((pile) => pile.index === index)?.count ?? 0;
    return (
      <div class="learn-pair">
        <div class="stack">
          <Picker
            picture={picture}
            label="Your picture"
            framed={at}
            isFaded={(other) => picture.indices[other] !== index}
            onPick={onChange}
            onPoint={setPointed}
          />
          <Reading>
            {count} of the 256 pixels {count === 1 ? "is" : "are"} <Colour index={index} />. That is{" "}
            {percent(count / PIXELS)}, so each costs <b>{bits(costs[at] ?? 0)}</b>.
          </Reading>
        </div>
        <Piles
          label="The colours"
          piles={counts.map((pile) => ({
            ...pile,
            isMarked: pile.index === index,
            note: `${percent(pile.count / PIXELS)} → ${bits(costOfColour(picture, costs, pile.index))}`,
          }))}
        />
      </div>
    );
  },
});

export const entropy = figure({
  title: "Entropy is the average cost",
  hint: "Compare three pictures",
  load: (picture, task) =>
    Promise.all(
      [picture, NOISE, shuffled(picture)].map(async (shown) => ({
        shown,
        costs: await costsByShare(shown, task),
      })),
    ),
  values: () => [0, 0, 2],
  View({ data, value, onChange }) {
    const { shown, costs } = data[value] ?? (data[0] as (typeof data)[number]);
    const [counts, average] = [census(shown), sum(costs) / PIXELS];
    const remarks = [
      "",
      " All 16 colours are equally common, so nothing is saved.",
      " The piles are the same, so nothing has changed.",
    ];
    return (
      <>
        <Switch
          label="Picture"
          captions={["Yours", "Noise", "Yours, shuffled"]}
          value={value}
          onChange={onChange}
        />
        <div class="learn-pair learn-small">
          <Board picture={shown} label="The picture" />
          <Plot label="Each colour as a block, as wide as its share and as tall as its cost" mostBits={8}>
            {({ x, y }) => (
              <>
                {counts.map(({ index, count }, place) => {
                  const start = sum(counts.slice(0, place).map((pile) => pile.count)) / PIXELS;
                  const top = y(costOfColour(shown, costs, index));
                  const box = { x: x(start), y: top, width: x(count / PIXELS) - x(0), height: y(0) - top };
                  return <rect key={index} class="learn-block" {...box} fill={cssColour(colourOf(index))} />;
                })}
                <path class="learn-guide" d={`M${x(0)} ${y(average)}H${x(1)}`} />
                <text class="learn-label learn-aside" x={x(0) + 4} y={y(average) - 10}>
                  average {number(average, 2)}
                </text>
              </>
            )}
          </Plot>
        </div>
        <Reading>
          The entropy is <b>{bits(average)}</b> a pixel, or {number(sum(costs))} bits for all 256.
          {remarks[value]}
        </Reading>
      </>
    );
  },
});
