import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { plural } from "../../ui/format.ts";
import { number, range, sum } from "../../ui/numbers.ts";
import { codesOf, planesOf } from "../coders.ts";
import { Picker } from "../parts/Board.tsx";
import { Colour, Strip } from "../parts/colours.tsx";
import { Reading, Slider, Switch } from "../parts/controls.tsx";
import { Planes } from "../parts/Planes.tsx";
import { bestOf, offCentre, PIXELS } from "../pictures.ts";
import { figure } from "./figure.ts";

const PLANES = [3, 2, 1, 0];

/** As "8 + 4". */
export function worthOf(code: string): string {
  return (
    PLANES.filter((_, at) => code[at] === "1")
      .map((plane) => 2 ** plane)
      .join("\u00a0+\u00a0") || "0"
  );
}

export const planes = figure({
  title: "One pixel, four bits",
  hint: "Point at a pixel",
  takesAnyPicture: true,
  load: (_, task) => codesOf(false, task),
  values: (_, { indices }) => [0, bestOf((at) => Number(indices[at] === 12) - offCentre(at)), PIXELS - 1],
  View({ picture, data: codes, value, onChange }) {
    const [pointed, setPointed] = useState<number>();
    const at = pointed ?? value;
    const index = picture.indices[at] ?? 0;
    const code = codes[index] ?? "";
    const isSum = worthOf(code).includes("+");
    return (
      <>
        <div class="learn-pair learn-close">
          <Picker picture={picture} label="Your picture" framed={at} onPick={onChange} onPoint={setPointed} />
          <Reading>
            <Colour index={index} />
            <span class="learn-sum">
              {index} = <b>{code}</b>
            </span>{" "}
            {isSum
              ? `because ${index} is ${worthOf(code)}`
              : index
                ? `the bit worth ${index}, and no other`
                : "no bit at all"}
          </Reading>
        </div>
        <Planes
          codes={picture.indices}
          planes={PLANES}
          framed={at}
          captionOf={(plane) => (
            <>
              <b class="learn-bit" data-on={code[3 - plane] === "1"}>
                {code[3 - plane]}
              </b>{" "}
              worth {2 ** plane}
            </>
          )}
        />
      </>
    );
  },
});

function changes(codes: readonly string[], to: number): boolean[] {
  return range(4).map((row) => codes[to]?.[row] !== codes[to - 1]?.[row]);
}

function CodeChart({ name, codes, to }: { name: string; codes: readonly string[]; to: number }): JSX.Element {
  const changed = changes(codes, to);
  return (
    <div>
      <p>
        <b>{name}</b>: {codes[to - 1]} → {codes[to]}
      </p>
      <svg
        class="learn-codes"
        viewBox="0 0 320 104"
        role="img"
        aria-label={`${name}, from 0: ${codes.join(", ")}`}
      >
        {codes.map((code, column) => (
          <g
            key={code}
            transform={`translate(${column * 20} 0)`}
            data-near={column === to || column === to - 1}
          >
            <text class="learn-axis" x={10} y={9}>
              {column}
            </text>
            {[...code].map((bit, row) => (
              <g key={row} data-bit={bit}>
                <rect y={22 + row * 20} width={20} height={20} />
                <text x={10} y={32 + row * 20}>
                  {bit}
                </text>
              </g>
            ))}
          </g>
        ))}
        {changed.map(
          (isChanged, row) =>
            isChanged && (
              <rect
                key={row}
                class="learn-change"
                x={to * 20 - 19}
                y={23 + row * 20}
                width={38}
                height={18}
                rx={3}
              />
            ),
        )}
      </svg>
    </div>
  );
}

export const gray = figure({
  title: "Counting in binary, and in Gray code",
  hint: "Slide along the numbers",
  takesAnyPicture: true,
  load: (_, task) => Promise.all([codesOf(false, task), codesOf(true, task)]),
  values: () => [1, 8, 15],
  View({ data: [binary, grayCodes], value, onChange }) {
    const flips = (codes: readonly string[]): string =>
      plural(changes(codes, value).filter(Boolean).length, "bit");
    const step = `${value - 1} to ${value}`;
    return (
      <>
        <div class="learn-pair learn-even">
          <CodeChart name="Binary" codes={binary} to={value} />
          <CodeChart name="Gray code" codes={grayCodes} to={value} />
        </div>
        <Slider label="The step from" text={step} min={1} max={15} value={value} onChange={onChange} />
        <Reading>
          From {step}, binary changes <b>{flips(binary)}</b> and Gray code changes <b>{flips(grayCodes)}</b>.
        </Reading>
      </>
    );
  },
});

export const ORDERS = ["original", "luminance", "optimised"] as const;

export const paletteOrder = figure({
  title: "Your planes in Gray code, and what they cost",
  hint: "Change the palette order",
  load: (picture, task) =>
    Promise.all(ORDERS.map((palette) => planesOf(picture, task, { palette, gray: true }))),
  values: () => [0, 0, ORDERS.length - 1],
  View({ data, value, onChange }) {
    const totals = data.map(({ planes }) => sum(planes.map(({ codedBits }) => Math.round(codedBits))));
    const { codes, colours, planes } = data[value] ?? (data[0] as (typeof data)[number]);
    const change = (totals[value] ?? 0) - (totals[0] ?? 0);
    const costOf = (plane: number): number => planes.find((other) => other.plane === plane)?.codedBits ?? 0;
    return (
      <>
        <Switch
          label="Palette order"
          captions={["As it is", "Dark to light", "Optimised"]}
          value={value}
          onChange={onChange}
        />
        <Strip colours={colours} label="The colours in use, with their new numbers" />
        <Planes
          codes={codes}
          planes={planes.map(({ plane }) => plane)}
          captionOf={(plane) => <b>{number(costOf(plane))} bits</b>}
        />
        <Reading>
          Your {colours.length} colours need {plural(planes.length, "plane")}, which the coder stores in{" "}
          <b>{number(totals[value] ?? 0)} bits</b>
          {value > 0 &&
            (change
              ? `: ${Math.abs(change)} ${change < 0 ? "fewer" : "more"} than in the first order`
              : ", as in the first order")}
          .
        </Reading>
      </>
    );
  },
});
