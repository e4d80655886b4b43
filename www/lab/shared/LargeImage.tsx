// A large image is studied one part at a time, so that every click is still answered quickly.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { AnyImage, IndexedImage } from "../../lib/types.ts";
import { clamp, number } from "../../ui/numbers.ts";
import type { PartProps } from "../state.ts";
import { Check } from "./controls.tsx";
import { PixelPicker } from "./Picture.tsx";

const PART = { width: 640, height: 400 };
const ALWAYS_WHOLE_PIXELS = 1 << 20;
const EVER_WHOLE_PIXELS = 1 << 22;
/** Some browsers make no larger canvas. */
const LONGEST_SIDE = 8192;
const OVERVIEW_SIDE = 200;

interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

function fits({ width, height }: IndexedImage, pixels: number): boolean {
  return width * height <= pixels && Math.max(width, height) <= LONGEST_SIDE;
}

/** Nothing, if the whole image is studied. */
function studiedArea({ image, state }: PartProps): Area | undefined {
  if (fits(image, state.whole ? EVER_WHOLE_PIXELS : ALWAYS_WHOLE_PIXELS)) return undefined;
  const [width, height] = [Math.min(image.width, PART.width), Math.min(image.height, PART.height)];
  const start = (centre: number, part: number, whole: number): number =>
    clamp((centre < 0 ? whole >> 1 : centre) - (part >> 1), 0, whole - part);
  return {
    left: start(state.partX, width, image.width),
    top: start(state.partY, height, image.height),
    width,
    height,
  };
}

/** Takes every `step`th pixel, each way, from `left` and `top`. */
function resample<Image extends AnyImage>(
  image: Image,
  { left, top, width, height }: Area,
  step: number,
): Image {
  const [field, from, size] = "data" in image ? ["data", image.data, 4] : ["indices", image.indices, 1];
  const to = new Uint8Array(width * height * size);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const pixel = ((top + y * step) * image.width + left + x * step) * size;
      for (let byte = 0; byte < size; byte++) to[at++] = from[pixel + byte] ?? 0;
    }
  }
  return { ...image, width, height, [field]: to };
}

export function useStudiedImage(props: PartProps): Pick<PartProps, "image" | "trueColour"> {
  const [{ image, trueColour }, area] = [props, studiedArea(props)];
  return useMemo(
    () =>
      area
        ? { image: resample(image, area, 1), trueColour: trueColour && resample(trueColour, area, 1) }
        : { image, trueColour },
    [image, area?.left, area?.top],
  );
}

export function LargeImage(props: PartProps): JSX.Element | null {
  return fits(props.image, ALWAYS_WHOLE_PIXELS) ? null : <Overview {...props} />;
}

function Overview(props: PartProps): JSX.Element {
  const { image, state, update } = props;
  const step = Math.ceil(Math.max(image.width, image.height) / OVERVIEW_SIDE);
  const overview = useMemo(() => {
    const [width, height] = [Math.ceil(image.width / step), Math.ceil(image.height / step)];
    return resample(image, { left: 0, top: 0, width, height }, step);
  }, [image, step]);
  const part = studiedArea(props);
  const { left, top, width, height } = part ?? { left: 0, top: 0, ...image };
  const [across, down] = [100 / image.width, 100 / image.height];
  return (
    <section
      class="lab-large card"
      aria-label="Part of the image"
      style={{ "--aspect": image.width / image.height }}
    >
      <PixelPicker
        raster={overview}
        label="The whole image"
        point={{ x: Math.round((left + width / 2) / step), y: Math.round((top + height / 2) / step) }}
        onPick={({ x, y }) => update({ partX: x * step, partY: y * step, whole: false })}
      >
        <span
          class="lab-area"
          style={{
            left: `${left * across}%`,
            top: `${top * down}%`,
            width: `${width * across}%`,
            height: `${height * down}%`,
          }}
        />
      </PixelPicker>
      <div class="stack">
        <p role="status">
          This image is large: {number(image.width)} × {number(image.height)} pixels.{" "}
          {part
            ? `Every number below is for the framed part alone, ${width} × ${height} pixels from ${left}, ${top}. Click the small picture to move it.`
            : "Every number below is for all of it."}
        </p>
        {fits(image, EVER_WHOLE_PIXELS) && (
          <Check checked={state.whole} onChange={(whole) => update({ whole })}>
            Study the whole image, more slowly
          </Check>
        )}
      </div>
    </section>
  );
}
