import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Bitplanes as Report } from "../../../lab/reports.ts";
import { sum } from "../../../lab/shared/numbers.ts";
import { useTask } from "../../../lab/shared/useTask.ts";
import { coderOptions } from "../../../lib/arguments.ts";
import type { IndexedImage } from "../../../lib/index.ts";
import { asSentence, formatBytes } from "../../shell/format.ts";
import { Segmented } from "../../shell/Segmented.tsx";
import type { Size } from "../work/convert.ts";
import { detailPool } from "./workers.ts";

const MAX_UNASKED_PIXELS = 8e6;
const THUMBNAIL_SIDE = 320;
const CODES = [
  [false, "Binary"],
  [true, "Gray code"],
] as const;

/** `mayRun` is false while the result is being made, which comes first. */
export function Bitplanes({ image, mayRun }: { image: IndexedImage; mayRun: boolean }): JSX.Element {
  const [gray, setGray] = useState(false);
  const [isAsked, setIsAsked] = useState(false);
  const startedOn = useRef<IndexedImage>(undefined);
  const isLarge = image.indices.length > MAX_UNASKED_PIXELS;
  if (isAsked || (mayRun && !isLarge)) startedOn.current = image;
  const isWanted = startedOn.current === image;
  const { value, error, isBusy, progress } = useTask(
    async (task) => {
      if (!isWanted) return undefined;
      const report: Report = await detailPool.run(
        "labPlanes",
        [image, coderOptions({ method: "bitplane", gray })],
        task,
      );
      return { ...report, size: image };
    },
    [image, gray, isWanted],
  );
  return (
    <section class="card stack" aria-labelledby="planes-title">
      <header class="with-control">
        <div>
          <h2 id="planes-title">Bitplanes</h2>
          <p class="muted">
            One bit of each pixel’s colour number, and its coded size.{" "}
            <a href="#lab?sample=own&view=bitplanes">Explore in the lab</a>
          </p>
        </div>
        <Segmented label="Code" choices={CODES} value={gray} onChange={setGray} />
      </header>
      {error && <p class="notice bad">{asSentence(error)}</p>}
      {isLarge && !isAsked && (
        <button type="button" class="button" onClick={() => setIsAsked(true)}>
          Show the planes of this large image
        </button>
      )}
      {isBusy && progress > 0 && <progress value={progress} aria-label="Coding the planes" />}
      {value && (
        <>
          <ul class="planes" aria-busy={isBusy}>
            {value.planes.map(({ plane, codedBits }) => (
              <li key={plane}>
                <Thumbnail codes={value.codes} size={value.size} plane={plane} />
                <span>Plane {plane}</span>
                <strong>{formatBytes(codedBits / 8)}</strong>
              </li>
            ))}
          </ul>
          <p class="muted">{formatBytes(sum(value.planes.map(({ codedBits }) => codedBits)) / 8)} in all.</p>
        </>
      )}
    </section>
  );
}

/** Averages four samples for each of its own pixels, so its cost does not grow with the image. */
function Thumbnail({ codes, size, plane }: { codes: Uint8Array; size: Size; plane: number }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const step = Math.max(1, Math.max(size.width, size.height) / THUMBNAIL_SIDE);
  const [width, height] = [Math.ceil(size.width / step), Math.ceil(size.height / step)];
  useLayoutEffect(() => {
    const picture = new ImageData(width, height);
    const bitAt = (x: number, y: number): number => {
      const position = Math.floor(y * step) * size.width + Math.min(Math.floor(x * step), size.width - 1);
      return ((codes[position] ?? 0) >> plane) & 1;
    };
    picture.data.fill(255);
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++, at += 4) {
        const ones = bitAt(x, y) + bitAt(x + 0.5, y) + bitAt(x, y + 0.5) + bitAt(x + 0.5, y + 0.5);
        picture.data[at] = picture.data[at + 1] = picture.data[at + 2] = ones * 64;
      }
    }
    canvas.current?.getContext("2d")?.putImageData(picture, 0, 0);
  }, [codes]);
  return (
    <canvas
      ref={canvas}
      class={width <= THUMBNAIL_SIDE / 3 ? "enlarged" : undefined}
      width={width}
      height={height}
      role="img"
      aria-label={`Bitplane ${plane}`}
    />
  );
}
