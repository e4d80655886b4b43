import type { JSX } from "preact";
import { cssColour } from "../../ui/colours.ts";
import { plural } from "../../ui/format.ts";
import type { Bitplanes } from "../reports.ts";
import { Figure } from "../shared/Figure.tsx";

const [WIDTH, MARGIN, COLOURS_HEIGHT, ROW_HEIGHT] = [360, 14, 24, 12];

/** The colours in their order, each above the bits that stand for it. */
export function CodeTable({ split, dropped }: { split: Bitplanes; dropped: number }): JSX.Element {
  const { colours, symbolCodes, planes } = split;
  const cell = (WIDTH - MARGIN) / colours.length;
  const column = (symbol: number): { x: number; width: number } => ({
    x: MARGIN + symbol * cell,
    width: cell,
  });
  const label = `${plural(colours.length, "colour")} in order, each above its ${plural(planes.length, "bit")}`;
  return (
    <Figure title="Each colour and its bits">
      <svg
        class="lab-codes"
        viewBox={`0 0 ${WIDTH} ${COLOURS_HEIGHT + 4 + planes.length * ROW_HEIGHT}`}
        role="img"
        aria-label={label}
        shape-rendering="crispEdges"
      >
        {colours.map((colour, symbol) => (
          <rect key={symbol} {...column(symbol)} height={COLOURS_HEIGHT} fill={cssColour(colour)} />
        ))}
        {planes.map(({ plane }, row) => (
          <g
            key={plane}
            transform={`translate(0 ${COLOURS_HEIGHT + 4 + row * ROW_HEIGHT})`}
            opacity={(dropped >> plane) & 1 ? 0.2 : 1}
          >
            <text y={ROW_HEIGHT - 3}>{plane}</text>
            <rect class="lab-zeros" x={MARGIN} width={WIDTH - MARGIN - 0.5} height={ROW_HEIGHT - 3} />
            <path
              fill="#fff"
              d={symbolCodes
                .map((code, symbol) =>
                  (code >> plane) & 1 ? `M${column(symbol).x} .5h${cell}v${ROW_HEIGHT - 4}h${-cell}z` : "",
                )
                .join("")}
            />
          </g>
        ))}
      </svg>
      <p class="muted">
        {plural(colours.length, "colour")} in use, on {plural(planes.length, "plane")}. White is 1 and black
        is 0.
      </p>
    </Figure>
  );
}
