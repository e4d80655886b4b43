import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { coderOptions } from "../../../lib/arguments.ts";
import type { AnyImage } from "../../../lib/index.ts";
import type { Tasks } from "../../../lib/worker/full.ts";
import { asSentence, formatBytes } from "../../../ui/format.ts";
import { sum } from "../../../ui/numbers.ts";
import { Segmented } from "../../../ui/Segmented.tsx";
import { useTask } from "../../../ui/useTask.ts";
import { detailPool } from "./workers.ts";

const MAX_UNASKED_SAMPLES = 8e6;
const THUMBNAIL_SIDE = 320;
const CODES = [
  [false, "Binary"],
  [true, "Gray code"],
] as const;

interface Props {
  image: AnyImage;
  /** Ends the heading, for one picture among several. */
  of: string;
  /** Whether the lab can show this same picture. */
  isInLab: boolean;
  /** False while the result is being made, which comes first. */
  mayRun: boolean;
}

type Channel = ReturnType<Tasks["drawPlanes"]>[number];

function sizeOf(planes: Channel["planes"]): string {
  return formatBytes(sum(planes.map(({ codedBits }) => codedBits)) / 8);
}

export function Bitplanes({ image, of, isInLab, mayRun }: Props): JSX.Element {
  const [gray, setGray] = useState(false);
  const [isAsked, setIsAsked] = useState(false);
  const startedOn = useRef<AnyImage>(undefined);
  const isIndexed = "indices" in image;
  const isLarge = (isIndexed ? image.indices : image.data).length > MAX_UNASKED_SAMPLES;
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
          <h2 id="planes-title">Bitplanes{of}</h2>
          <p class="muted">
            One bit of {isIndexed ? "each pixel’s colour number" : "one channel of each pixel"}, and its coded
            size.{" "}
            {isInLab && (
              <a href={`#lab?sample=own&view=${isIndexed ? "bitplanes" : "cost"}`}>Explore in the lab</a>
            )}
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
          {value.map((channel) => (
            <Planes key={channel.name} channel={channel} isAlone={value.length === 1} isBusy={isBusy} />
          ))}
          <p class="muted">{sizeOf(value.flatMap(({ planes }) => planes))} in all, by the bitplane method.</p>
        </>
      )}
    </section>
  );
}

interface PlanesProps {
  channel: Channel;
  isAlone: boolean;
  isBusy: boolean;
}

function Planes({ channel: { name, planes }, isAlone, isBusy }: PlanesProps): JSX.Element {
  const list = (
    <ul class="planes" aria-busy={isBusy}>
      {planes.map(({ plane, codedBits, picture }) => (
        <li key={plane}>
          <Thumbnail picture={picture} label={isAlone ? `Bitplane ${plane}` : `${name} bitplane ${plane}`} />
          <span>Plane {plane}</span>
          <strong>{formatBytes(codedBits / 8)}</strong>
        </li>
      ))}
    </ul>
  );
  if (isAlone) return list;
  return (
    <section class="channel" aria-label={name}>
      <h3>
        {name} <span class="muted">{sizeOf(planes)}</span>
      </h3>
      {list}
    </section>
  );
}

function Thumbnail({ picture, label }: { picture: ImageData; label: string }): JSX.Element {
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
      aria-label={label}
    />
  );
}
