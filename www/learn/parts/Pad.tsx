import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { DRAWING_SIDE, drawingOf } from "../../lab/drawing.ts";
import { pointAt } from "../../lab/shared/pixels.ts";
import { range } from "../../ui/numbers.ts";
import { BLANK, BOAT, type Picture } from "../pictures.ts";
import { Board, Handle, positionUnder } from "./Board.tsx";
import { ColourChoice } from "./colours.tsx";

const FIRST_PEN = 4;

/** The pixels from one to another, so that a quick stroke has no gaps. */
function line(from: number, to: number): number[] {
  const [start, end] = [pointAt({ width: DRAWING_SIDE }, from), pointAt({ width: DRAWING_SIDE }, to)];
  const steps = Math.max(Math.abs(end.x - start.x), Math.abs(end.y - start.y), 1);
  const along = (a: number, b: number, step: number): number => Math.round(a + ((b - a) * step) / steps);
  return range(steps + 1).map(
    (step) => along(start.y, end.y, step) * DRAWING_SIDE + along(start.x, end.x, step),
  );
}

interface Props {
  picture: Picture;
  onDraw(picture: Picture): void;
  /** The pixel that the keys would paint. */
  at: number;
  onMove(at: number): void;
  /** Goes beside the board. */
  children?: ComponentChildren;
}

/** The picture with a pen, for mouse, finger and keyboard. */
export function Pad({ picture, onDraw, at, onMove, children }: Props): JSX.Element {
  const [pen, setPen] = useState(FIRST_PEN);
  const [earlier, setEarlier] = useState<readonly Picture[]>([]);
  // Pointer events can come faster than renders.
  const stroke = useRef({ picture, at });
  const remember = (): void => setEarlier([...earlier, picture]);
  const paint = (from: typeof stroke.current, to: number): void => {
    const painted = line(from.at, to);
    const isNew = painted.some((position) => from.picture.indices[position] !== pen);
    const indices = from.picture.indices.map((index, position) => (painted.includes(position) ? pen : index));
    stroke.current = { picture: isNew ? drawingOf(indices) : from.picture, at: to };
    if (isNew) onDraw(stroke.current.picture);
    onMove(to);
  };
  const start = (to: number): void => {
    remember();
    paint({ picture, at: to }, to);
  };
  const onPointerDown = (event: PointerEvent): void => {
    if (event.button !== 0 || !event.isPrimary) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    start(positionUnder(event));
  };
  const onPointerMove = (event: PointerEvent): void => {
    const isDrawing = event.isPrimary && (event.currentTarget as Element).hasPointerCapture(event.pointerId);
    if (isDrawing) paint(stroke.current, positionUnder(event));
    else if (event.pointerType === "mouse") onMove(positionUnder(event));
  };
  const replace = (other: Picture): void => {
    remember();
    onDraw(other);
  };
  const undo = (): void => {
    const last = earlier.at(-1);
    setEarlier(earlier.slice(0, -1));
    if (last) onDraw(last);
  };
  return (
    <div class="learn-pad">
      <Handle
        class="learn-handle learn-canvas"
        label="Draw on your picture. Arrow keys move, and Space paints."
        at={at}
        onMove={onMove}
        onPress={() => start(at)}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
      >
        <Board picture={picture} label="Your picture" framed={at} />
      </Handle>
      <ColourChoice label="The pen’s colour" indices={range(16)} value={pen} onChange={setPen} isNumbered />
      {children}
      <div class="learn-control learn-tools">
        <button type="button" class="button" aria-disabled={earlier.length === 0} onClick={undo}>
          Undo
        </button>
        <button type="button" class="button" onClick={() => replace(BLANK)}>
          Clear
        </button>
        <button type="button" class="button" onClick={() => replace(BOAT)}>
          Boat
        </button>
      </div>
    </div>
  );
}
