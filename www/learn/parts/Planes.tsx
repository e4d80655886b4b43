import type { ComponentChildren, JSX } from "preact";
import { planeOf } from "../../lab/shared/pixels.ts";
import { BOAT } from "../pictures.ts";
import { Board } from "./Board.tsx";

interface Props {
  /** Each pixel's bits. */
  codes: Uint8Array;
  planes: readonly number[];
  framed?: number;
  captionOf(plane: number): ComponentChildren;
}

/** Bitplanes side by side. */
export function Planes({ codes, planes, framed, captionOf }: Props): JSX.Element {
  return (
    <div class="learn-planes">
      {planes.map((plane) => (
        <div key={plane}>
          <Board
            picture={planeOf(BOAT, codes, plane)}
            label={`The plane worth ${2 ** plane}`}
            framed={framed}
          />
          <p>{captionOf(plane)}</p>
        </div>
      ))}
    </div>
  );
}
