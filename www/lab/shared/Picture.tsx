import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { takeArrow } from "../../ui/arrows.ts";
import { clamp } from "../../ui/numbers.ts";
import type { Offset } from "../reports.ts";
import type { Point } from "../state.ts";
import { paint } from "./paint.ts";
import type { AnyRaster } from "./pixels.ts";
import { useWidth } from "./useWidth.ts";

const TALLEST_REM = 30;
const MOST_PAINTED_ZOOM = 4;
const LONG_STEP = 10;

interface Props {
  raster: AnyRaster;
  label: string;
  /** Drawn over the picture. */
  children?: ComponentChildren;
}

export function Picture({ raster, label, children }: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = raster;
  const zoom = Math.ceil((useWidth(canvas) * devicePixelRatio) / width);
  // A whole zoom, which the browser then shrinks a little, keeps pixels crisp and all of one size.
  const scale = zoom > MOST_PAINTED_ZOOM ? 1 : Math.max(zoom, 1);
  useLayoutEffect(() => {
    if (canvas.current) paint(canvas.current, raster, scale);
  }, [raster, scale]);
  return (
    <div class="lab-picture" style={{ maxWidth: `${(TALLEST_REM * width) / height}rem` }}>
      <canvas
        ref={canvas}
        class={zoom > MOST_PAINTED_ZOOM ? "pixels" : undefined}
        role="img"
        aria-label={label}
      />
      {children}
    </div>
  );
}

/** A small picture beside words that name it. Its size is for the style sheet to set. */
export function Thumbnail({ raster }: { raster: AnyRaster }): JSX.Element {
  return (
    <span aria-hidden="true" style={{ display: "contents" }}>
      <canvas
        class="pixels"
        ref={(canvas) => {
          if (canvas) paint(canvas, raster, 1);
        }}
      />
    </span>
  );
}

interface PickerProps extends Props {
  point: Point;
  /** An earlier pixel to mark as well. */
  copied?: Offset;
  onPick(point: Point): void;
}

/** A picture in which a click or the arrow keys choose a pixel. */
export function PixelPicker(props: PickerProps): JSX.Element {
  const { raster, label, point, copied, onPick, children } = props;
  const { width, height } = raster;
  const pick = (x: number, y: number): void =>
    onPick({ x: clamp(Math.floor(x), 0, width - 1), y: clamp(Math.floor(y), 0, height - 1) });
  const onClick = (event: MouseEvent): void => {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    pick(((event.clientX - box.left) / box.width) * width, ((event.clientY - box.top) / box.height) * height);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [arrow, step] = [takeArrow(event), event.shiftKey ? LONG_STEP : 1];
    if (arrow) pick(point.x + arrow[0] * step, point.y + arrow[1] * step);
  };
  const centreOf = ([x, y]: Offset): { left: string; top: string } => ({
    left: `${(100 * (point.x + x + 0.5)) / width}%`,
    top: `${(100 * (point.y + y + 0.5)) / height}%`,
  });
  return (
    <Picture raster={raster} label={label}>
      <div
        class="lab-picker"
        role="application"
        aria-label={`${label}. Arrow keys choose a pixel; with Shift they move by ${LONG_STEP}.`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: this role is what lets the arrow keys past a screen reader
        tabIndex={0}
        onClick={onClick}
        onKeyDown={onKeyDown}
      >
        {copied && <span class="lab-copied" style={centreOf(copied)} />}
        {children ?? <span class="lab-cursor" style={centreOf([0, 0])} />}
      </div>
    </Picture>
  );
}
