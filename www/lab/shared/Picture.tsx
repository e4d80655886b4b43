import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { takeArrow } from "../../ui/arrows.ts";
import { clamp } from "../../ui/numbers.ts";
import type { Point } from "../state.ts";
import { paint } from "./paint.ts";
import type { Raster } from "./pixels.ts";
import { useWidth } from "./useWidth.ts";

const TALLEST_REM = 30;
const MOST_PAINTED_ZOOM = 4;
const LONG_STEP = 10;

interface Props {
  raster: Raster;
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

/** A picture in which a click or the arrow keys choose a pixel. */
export function PixelPicker(props: Props & { point: Point; onPick(point: Point): void }): JSX.Element {
  const { raster, label, point, onPick, children } = props;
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
        {children ?? (
          <span
            class="lab-cursor"
            style={{
              left: `${(100 * (point.x + 0.5)) / width}%`,
              top: `${(100 * (point.y + 0.5)) / height}%`,
            }}
          />
        )}
      </div>
    </Picture>
  );
}
