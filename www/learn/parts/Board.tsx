import type { ComponentChildren, JSX } from "preact";
import { DRAWING_SIDE } from "../../lab/drawing.ts";
import { inkOn, pointAt, type Raster } from "../../lab/shared/pixels.ts";
import { takeArrow } from "../../ui/arrows.ts";
import { cssColour, entryOf } from "../../ui/colours.ts";
import { clamp, range } from "../../ui/numbers.ts";
import { neighbourOf, PIXELS } from "../pictures.ts";

const CELL = 20;
const SIZE = DRAWING_SIDE * CELL;
const GRID = range(DRAWING_SIDE - 1, 1)
  .map((line) => `M${line * CELL} 0v${SIZE}M0 ${line * CELL}h${SIZE}`)
  .join("");

function corner(at: number): { x: number; y: number } {
  const { x, y } = pointAt({ width: DRAWING_SIDE }, at);
  return { x: x * CELL, y: y * CELL };
}

function squares(positions: readonly number[]): string {
  return positions
    .map(corner)
    .map(({ x, y }) => `M${x} ${y}h${CELL}v${CELL}h${-CELL}z`)
    .join("");
}

export interface BoardProps {
  /** Pixels that it lacks at the end are left empty. */
  picture: Raster;
  label: string;
  /** Writes each pixel's index on it. */
  isNumbered?: boolean;
  isFaded?(at: number): boolean;
  dotted?: readonly number[];
  /** Framed thinly. */
  neighbours?: readonly (number | undefined)[];
  /** Framed boldly. */
  framed?: number;
}

/** A small picture, large enough to point at. */
export function Board(props: BoardProps): JSX.Element {
  const { picture, label, isNumbered, isFaded, dotted = [], neighbours = [], framed } = props;
  const known = range(picture.indices.length);
  const inkAt = (at: number): string => inkOn(entryOf(picture, picture.indices[at] ?? 0));
  const centre = (at: number): { x: number; y: number } => ({
    x: corner(at).x + CELL / 2,
    y: corner(at).y + CELL / 2,
  });
  const frame = (at: number, kind: string): JSX.Element => (
    <g key={at} class={kind}>
      <path class="lab-halo" d={squares([at])} />
      <path class="lab-frame" d={squares([at])} />
    </g>
  );
  return (
    <svg class="learn-board" viewBox={`0 0 ${SIZE} ${SIZE}`} role="img" aria-label={label}>
      <g shape-rendering="crispEdges">
        {[...new Set(picture.indices)].map((index) => (
          <path
            key={index}
            fill={cssColour(entryOf(picture, index))}
            d={squares(known.filter((at) => picture.indices[at] === index))}
          />
        ))}
        {isFaded && <path class="learn-faded" d={squares(known.filter(isFaded))} />}
      </g>
      <path class="learn-grid" d={GRID} />
      {isNumbered &&
        known.map((at) => (
          <text key={at} {...centre(at)} fill={inkAt(at)}>
            {picture.indices[at]}
          </text>
        ))}
      {dotted.map((at) => (
        <circle key={at} cx={centre(at).x} cy={centre(at).y} r={4} class="learn-dot" />
      ))}
      {neighbours.map((at) => at !== undefined && frame(at, "learn-neighbour"))}
      {framed !== undefined && frame(framed, "lab-current")}
      {framed !== undefined && framed >= known.length && framed < PIXELS && (
        <text class="learn-unknown" {...centre(framed)}>
          ?
        </text>
      )}
    </svg>
  );
}

export function positionUnder(event: MouseEvent): number {
  const { left, top, width } = (event.currentTarget as Element).getBoundingClientRect();
  const cell = (distance: number): number =>
    clamp(Math.floor((distance * DRAWING_SIDE) / width), 0, DRAWING_SIDE - 1);
  return cell(event.clientY - top) * DRAWING_SIDE + cell(event.clientX - left);
}

interface HandleProps
  extends Pick<
    JSX.IntrinsicElements["div"],
    "class" | "onClick" | "onPointerDown" | "onPointerMove" | "onPointerLeave"
  > {
  label: string;
  at: number;
  onMove(at: number): void;
  /** Space or Enter. */
  onPress?(): void;
  children: ComponentChildren;
}

/** Makes a board one tab stop, in which the arrow keys move from pixel to pixel. */
export function Handle({ label, at, onMove, onPress, ...rest }: HandleProps): JSX.Element {
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = takeArrow(event);
    if (arrow) onMove(neighbourOf(at, arrow) ?? at);
    if (!onPress || (event.key !== " " && event.key !== "Enter")) return;
    event.preventDefault();
    onPress();
  };
  return (
    <div
      class="learn-handle"
      role="application"
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: this role is what lets the arrow keys past a screen reader
      tabIndex={0}
      onKeyDown={onKeyDown}
      {...rest}
    />
  );
}

interface PickerProps extends BoardProps {
  framed: number;
  onPick(at: number): void;
  /** Follows the mouse, and gets nothing when it leaves. */
  onPoint?(at: number | undefined): void;
}

/** A board on which a click, a tap or the arrow keys choose a pixel. */
export function Picker({ onPick, onPoint, ...board }: PickerProps): JSX.Element {
  const pick = (at: number): void => {
    onPoint?.(undefined);
    onPick(at);
  };
  return (
    <Handle
      label={`${board.label}. Arrow keys choose a pixel.`}
      at={board.framed}
      onMove={pick}
      onClick={(event) => pick(positionUnder(event))}
      onPointerMove={(event) => event.pointerType === "mouse" && onPoint?.(positionUnder(event))}
      onPointerLeave={() => onPoint?.(undefined)}
    >
      <Board {...board} />
    </Handle>
  );
}
