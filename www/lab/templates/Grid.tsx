import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { takeArrow } from "../../ui/arrows.ts";
import { range } from "../../ui/numbers.ts";
import type { Offset } from "../reports.ts";
import { describe, isOnGrid, placeOf, REACH } from "./offsets.ts";

const CELLS = range(REACH + 1, -REACH)
  .flatMap((y) => range(2 * REACH + 1, -REACH).map((x): Offset => [x, y]))
  .filter(isOnGrid);

interface Props {
  offsets: readonly Offset[];
  isFull: boolean;
  onChange(offsets: readonly Offset[]): void;
}

/** The neighbours as buttons. They share one tab stop, and the arrow keys move among them. */
export function Grid({ offsets, isFull, onChange }: Props): JSX.Element {
  const grid = useRef<HTMLFieldSetElement>(null);
  const [tabStop, setTabStop] = useState(CELLS.length - 1);
  const move = (event: KeyboardEvent, [x, y]: Offset): void => {
    const arrow = takeArrow(event);
    if (arrow)
      grid.current?.querySelectorAll("button")[placeOf(CELLS, [x + arrow[0], y + arrow[1]])]?.focus();
  };
  const toggle = (cell: Offset, place: number): void => {
    if (place >= 0) onChange(offsets.toSpliced(place, 1));
    else if (!isFull) onChange([...offsets, cell]);
  };
  return (
    <fieldset
      ref={grid}
      class="lab-grid"
      aria-label="The template’s neighbours"
      style={{ "--columns": 2 * REACH + 1 }}
    >
      {CELLS.map((cell, at) => {
        const place = placeOf(offsets, cell);
        return (
          <button
            key={at}
            type="button"
            aria-label={place < 0 ? describe(cell) : `${describe(cell)}: number ${place + 1}`}
            aria-pressed={place >= 0}
            aria-disabled={isFull && place < 0}
            tabIndex={at === tabStop ? 0 : -1}
            onFocus={() => setTabStop(at)}
            onKeyDown={(event) => move(event, cell)}
            onClick={() => toggle(cell, place)}
          >
            {place >= 0 && place + 1}
          </button>
        );
      })}
      <span aria-hidden="true">?</span>
    </fieldset>
  );
}
