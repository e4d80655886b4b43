import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { coderOptions } from "../../../lib/arguments.ts";
import type { IndexedImage } from "../../../lib/index.ts";
import { asSentence, formatBytes } from "../../../ui/format.ts";
import { sum } from "../../../ui/numbers.ts";
import { Segmented } from "../../../ui/Segmented.tsx";
import { useTask } from "../../../ui/useTask.ts";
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
    (task) =>
      isWanted
        ? detailPool.run(
            "drawPlanes",
            [image, coderOptions({ method: "bitplane", gray }), THUMBNAIL_SIDE],
            task,
          )
        : undefined,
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
            {value.map(({ plane, codedBits, picture }) => (
              <li key={plane}>
                <Thumbnail picture={picture} plane={plane} />
                <span>Plane {plane}</span>
                <strong>{formatBytes(codedBits / 8)}</strong>
              </li>
            ))}
          </ul>
          <p class="muted">{formatBytes(sum(value.map(({ codedBits }) => codedBits)) / 8)} in all.</p>
        </>
      )}
    </section>
  );
}

function Thumbnail({ picture, plane }: { picture: ImageData; plane: number }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = picture;
  useLayoutEffect(() => canvas.current?.getContext("2d")?.putImageData(picture, 0, 0), [picture]);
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
