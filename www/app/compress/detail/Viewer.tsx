import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { AnyImage, Info } from "../../../lib/index.ts";
import { takeArrow } from "../../../ui/arrows.ts";
import { clamp, number } from "../../../ui/numbers.ts";
import { Icon, type IconName } from "../../shell/Icon.tsx";
import { type Size, shownSize } from "../work/convert.ts";
import "./viewer.css";

const MAX_SCALE = 64;
const MAX_FITTED_SCALE = 16;
const KEY_STEP = 48;
const MARGIN = 12;
/** The CSS for each Exif orientation, from 1. */
const TURNS = [
  "none",
  "scaleX(-1)",
  "scale(-1)",
  "scaleY(-1)",
  "matrix(0,1,1,0,0,0)",
  "rotate(90deg)",
  "matrix(0,-1,-1,0,0,0)",
  "rotate(-90deg)",
];

/** The image's centre, in CSS pixels from the stage's centre. */
interface View {
  scale: number;
  x: number;
  y: number;
}

/** A whole number of screen pixels for each image pixel keeps them all the same size. */
function crisp(scale: number): number {
  const screenPixels = scale * devicePixelRatio;
  return screenPixels < 1 ? scale : Math.floor(screenPixels + 1e-6) / devicePixelRatio;
}

function fittedScale(image: Size, stage: Size): number {
  const room = Math.min((stage.width - MARGIN) / image.width, (stage.height - MARGIN) / image.height);
  return crisp(clamp(room, 1e-6, MAX_FITTED_SCALE));
}

interface ToolProps {
  label: string;
  icon: IconName;
  onClick(): void;
}

export function ToolButton({ label, icon, onClick }: ToolProps): JSX.Element {
  return (
    <button type="button" class="button square quiet" aria-label={label} title={label} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}

interface Props {
  image: AnyImage | Info;
  /** One element that draws the stored pixels. */
  children: ComponentChildren;
  tools?: ComponentChildren;
  /** Goes between the image and the tools. */
  footer?: ComponentChildren;
}

export function Viewer({ image, children, tools, footer }: Props): JSX.Element {
  const stage = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = stage.current as HTMLElement;
    const measure = (): void => setRoom({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);

  const size = shownSize(image);
  const fitted: View = { scale: fittedScale(size, room), x: 0, y: 0 };
  const [chosen, setChosen] = useState<View>();
  useLayoutEffect(() => setChosen(undefined), [size.width, size.height]);
  const confine = ({ scale, x, y }: View): View => {
    const spareX = Math.max(0, (size.width * scale - room.width) / 2);
    const spareY = Math.max(0, (size.height * scale - room.height) / 2);
    return { scale, x: clamp(x, -spareX, spareX), y: clamp(y, -spareY, spareY) };
  };
  const change = (next: (view: View) => View): void =>
    setChosen((last) => confine(next(confine(last ?? fitted))));
  const pan = (right: number, down: number): void =>
    change(({ scale, x, y }) => ({ scale, x: x + right, y: y + down }));
  /** The point at `around` stays where it is. */
  const zoom = (to: (scale: number) => number, around?: MouseEvent): void => {
    const box = stage.current?.getBoundingClientRect();
    const [fixedX, fixedY] =
      around && box ? [around.x - box.x - box.width / 2, around.y - box.y - box.height / 2] : [0, 0];
    change((view) => {
      const scale = clamp(to(view.scale), Math.min(fitted.scale, 1), MAX_SCALE);
      const growth = scale / view.scale;
      return { scale, x: fixedX + (view.x - fixedX) * growth, y: fixedY + (view.y - fixedY) * growth };
    });
  };
  const zoomIn = (around?: MouseEvent): void => zoom((scale) => crisp(scale * 2), around);
  const zoomOut = (): void => zoom((scale) => crisp(scale / 2));

  const pointers = useRef(new Map<number, PointerEvent>()).current;
  const onPointerMove = (event: PointerEvent): void => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    pointers.set(event.pointerId, event);
    pan((event.x - last.x) / pointers.size, (event.y - last.y) / pointers.size);
    const other = [...pointers.values()].find((pointer) => pointer !== event);
    if (!other) return;
    const gap = (pointer: PointerEvent): number => Math.hypot(pointer.x - other.x, pointer.y - other.y) || 1;
    zoom((scale) => (scale * gap(event)) / gap(last), other);
  };
  const onWheel = (event: WheelEvent): void => {
    // A plain wheel scrolls the page until the visitor has clicked the image. A trackpad's pinch sets ctrlKey.
    if (!event.ctrlKey && document.activeElement !== stage.current) return;
    event.preventDefault();
    zoom((scale) => scale * 2 ** (-clamp(event.deltaY, -50, 50) / 100), event);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = takeArrow(event);
    if (arrow) pan(-arrow[0] * KEY_STEP, -arrow[1] * KEY_STEP);
    else if (event.ctrlKey || event.metaKey) return;
    else if (event.key === "+" || event.key === "=") zoomIn();
    else if (event.key === "-") zoomOut();
    else if (event.key === "0") setChosen(undefined);
  };

  const { scale, x, y } = confine(chosen ?? fitted);
  const [width, height] = [image.width * scale, image.height * scale];
  return (
    <section class="viewer" aria-label="Viewer">
      <div
        ref={stage}
        class={scale > fitted.scale ? "stage zoomed" : "stage"}
        role="application"
        aria-label="The image. Plus and minus zoom, the arrow keys pan, and 0 fits it."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes keys, as its role and label say
        tabIndex={0}
        onKeyDown={onKeyDown}
        onWheel={onWheel}
        onDblClick={zoomIn}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          pointers.set(event.pointerId, event);
        }}
        onPointerMove={onPointerMove}
        onLostPointerCapture={(event) => pointers.delete(event.pointerId)}
      >
        <div
          class="sheet"
          style={{
            width: `${width}px`,
            height: `${height}px`,
            left: `${Math.round((room.width - width) / 2 + x)}px`,
            top: `${Math.round((room.height - height) / 2 + y)}px`,
            transform: TURNS[(image.metadata.orientation ?? 1) - 1],
            imageRendering: scale * devicePixelRatio >= 1 ? "pixelated" : "auto",
          }}
        >
          {children}
        </div>
      </div>
      {footer}
      <div class="row tools">
        {tools}
        <div class="zoom">
          <ToolButton label="Zoom out" icon="minus" onClick={zoomOut} />
          <span>{number(scale * 100, scale < 0.1 ? 1 : 0)}%</span>
          <ToolButton label="Zoom in" icon="add" onClick={() => zoomIn()} />
          <ToolButton label="Fit to the window" icon="fit" onClick={() => setChosen(undefined)} />
        </div>
      </div>
    </section>
  );
}
