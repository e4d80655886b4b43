import type { JSX } from "preact";
import type { Rgba } from "../../ui/colours.ts";
import { cssColour } from "../../ui/colours.ts";
import { plural } from "../../ui/format.ts";
import { clamp, range } from "../../ui/numbers.ts";
import type { Offset } from "../reports.ts";
import { Figure } from "../shared/Figure.tsx";
import { type AnyRaster, colourAt, inkOn, WHITE } from "../shared/pixels.ts";
import type { Point } from "../state.ts";

const CELL = 28;
/** How many cells are shown to each side: more for a wide template, within reason. */
const [LEAST_REACH, MOST_REACH] = [4, 17];

interface Props {
  raster: AnyRaster;
  title: string;
  /** What the model takes a neighbour outside the image to be. */
  outside?: Rgba | undefined;
  point: Point;
  offsets: readonly Offset[];
  /** An earlier pixel that would be copied. */
  copied?: Offset;
  /** Makes this the close-up of that earlier pixel, where all is known, and says so in these words. */
  asSource?: string;
  onPick(point: Point): void;
}

/** The pixels around the chosen one, with its template drawn on them. */
export function CloseUp({
  raster,
  title,
  outside = WHITE,
  point,
  offsets,
  copied,
  asSource,
  onPick,
}: Props): JSX.Element {
  const needed = Math.max(...offsets.map(([x, y]) => Math.max(Math.abs(x), 1 - y)));
  const reach = clamp(needed, LEAST_REACH, MOST_REACH);
  const [columns, above] = [2 * reach + 1, reach - 1];
  const rows = Math.max(Math.round(columns / 1.3), above + 3);
  const box = ([x, y]: Offset, inset = 0): Record<"x" | "y" | "width" | "height", number> => ({
    x: (x + reach) * CELL + inset,
    y: (y + above) * CELL + inset,
    width: CELL - 2 * inset,
    height: CELL - 2 * inset,
  });
  const colourOf = ([x, y]: Offset): Rgba | undefined => colourAt(raster, point.x + x, point.y + y);
  const cells = range(rows, -above).flatMap((y) => range(columns, -reach).map((x): Offset => [x, y]));
  const mark = (offset: Offset, text: string | number, kind: string): JSX.Element => {
    const colour = colourOf(offset);
    const { x, y } = box(offset);
    return (
      <g key={text} class={kind}>
        {!colour && <rect {...box(offset)} fill={cssColour(outside)} />}
        <rect class="lab-halo" {...box(offset, 1)} />
        <rect class="lab-frame" {...box(offset)} stroke-dasharray={colour ? undefined : "3 3"} />
        <text x={x + CELL / 2} y={y + CELL / 2} fill={inkOn(colour ?? outside)}>
          {text}
        </text>
      </g>
    );
  };
  const onClick = (event: MouseEvent): void => {
    const { left, top, width } = (event.currentTarget as Element).getBoundingClientRect();
    const cellsIn = (distance: number): number => Math.floor((distance * columns) / width);
    const picked = {
      x: point.x + cellsIn(event.clientX - left) - reach,
      y: point.y + cellsIn(event.clientY - top) - above,
    };
    if (colourAt(raster, picked.x, picked.y)) onPick(picked);
  };
  const { x: nowX, y: nowY } = box([0, 0]);
  const context =
    offsets.length > 0 ? `The context is ${plural(offsets.length, "neighbour")}: ${offsets.join("; ")}` : "";
  const label = `Around pixel ${point.x}, ${point.y}. ${context}`;
  const notes = [
    offsets.length > 0 && "The numbered pixels are the context.",
    "Faded pixels are not decoded yet.",
    offsets.some((offset) => !colourOf(offset)) && "Dashed ones lie outside the image.",
  ];

  return (
    <Figure title={title}>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the pictures beside it take the arrow keys */}
      <svg
        class="lab-close-up"
        viewBox={`0 0 ${columns * CELL} ${rows * CELL}`}
        role="img"
        aria-label={label}
        onClick={onClick}
      >
        {cells.map((offset) => {
          const colour = colourOf(offset);
          return colour && <rect key={String(offset)} {...box(offset, 0.4)} fill={cssColour(colour)} />;
        })}
        {asSource ? (
          <rect class="lab-copy" {...box([0, 0])} />
        ) : (
          <>
            <path
              class="lab-unknown"
              d={`M0 ${nowY + CELL}H${nowX + CELL}V${nowY}H${columns * CELL}V${rows * CELL}H0z`}
            />
            {offsets.map((offset, at) => mark(offset, at + 1, "lab-neighbour"))}
            {copied && <rect class="lab-copy" {...box(copied)} />}
            {mark([0, 0], "?", "lab-current")}
          </>
        )}
      </svg>
      <p class="lab-note">{asSource ?? notes.filter(Boolean).join(" ")}</p>
    </Figure>
  );
}
