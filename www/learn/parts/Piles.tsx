import type { ComponentChildren, JSX } from "preact";
import { cssColour } from "../../ui/colours.ts";
import { range } from "../../ui/numbers.ts";
import { Colour, colourOf } from "./colours.tsx";

export interface Pile {
  /** None for an escape. */
  index?: number;
  count: number;
  /** The most that it will grow to. Its room is kept, so that nothing moves. */
  room?: number;
  /** In place of the count. */
  note?: ComponentChildren;
  isMarked?: boolean;
}

/** Counts, with a block for each one. */
export function Piles({ piles, label }: { piles: readonly Pile[]; label: string }): JSX.Element {
  return (
    <ul class="learn-piles" aria-label={label}>
      {piles.map(({ index, count, room = count, note, isMarked }) => (
        <li key={index ?? "escape"} data-marked={isMarked} data-empty={count === 0}>
          <span>{index === undefined ? "escape" : <Colour index={index} />}</span> <b>{note ?? count}</b>
          <span
            class="learn-blocks"
            data-escape={index === undefined}
            style={{ "--block": index === undefined ? undefined : cssColour(colourOf(index)) }}
          >
            {range(room).map((block) => (
              <i key={block} hidden={block >= count} />
            ))}
          </span>
        </li>
      ))}
    </ul>
  );
}
