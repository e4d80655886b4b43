import type { ComponentChildren, JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { AnyImage, TaskOptions } from "../../../lib/index.ts";
import type { Pixels } from "../../../ui/browser-decoder.ts";
import { asSentence } from "../../../ui/format.ts";
import { Segmented } from "../../../ui/Segmented.tsx";
import { useTask } from "../../../ui/useTask.ts";
import { Viewer } from "./Viewer.tsx";
import { detailPool } from "./workers.ts";

const SIDES = [
  [true, "Original"],
  [false, "Reduced"],
] as const;

/** As a PNG, the browser decodes it off the main thread and applies its colour profile. */
async function pngOf(image: AnyImage, task: TaskOptions): Promise<Blob> {
  // The viewer turns the image itself: browsers differ on the orientation of a PNG.
  const upright = { ...image, metadata: { ...image.metadata, orientation: undefined } };
  return new Blob([await detailPool.run("writeFile", [upright, "png"], task)], { type: "image/png" });
}

interface Props {
  image: AnyImage | undefined;
  path: string;
  /** The pixels before their colours were reduced. */
  original: Pixels | undefined;
  footer: ComponentChildren;
}

export function Preview({ image, path, original, footer }: Props): JSX.Element {
  const [showsOriginal, setShowsOriginal] = useState(false);
  // An image and its PNG change together, so that a page is never drawn at the next one's size.
  const { value, error } = useTask(
    async (task) => image && { image, png: await pngOf(image, task) },
    [image],
  );
  const url = useMemo(() => value && URL.createObjectURL(value.png), [value]);
  useEffect(() => () => url && URL.revokeObjectURL(url), [url]);

  if (!value || !url) {
    return (
      <div class="viewer empty">
        <p class="muted">{error ? asSentence(error) : "Opening…"}</p>
      </div>
    );
  }
  return (
    <Viewer
      image={value.image}
      footer={footer}
      tools={
        original && (
          <Segmented label="Show" choices={SIDES} value={showsOriginal} onChange={setShowsOriginal} />
        )
      }
    >
      {original && showsOriginal ? (
        <Original pixels={original} />
      ) : (
        <img src={url} alt={path} decoding="async" draggable={false} />
      )}
    </Viewer>
  );
}

function Original({ pixels }: { pixels: Pixels }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height, data } = pixels;
  useLayoutEffect(() => {
    canvas.current
      ?.getContext("2d")
      ?.putImageData(new ImageData(new Uint8ClampedArray(data.buffer), width), 0, 0);
  }, [pixels]);
  return <canvas ref={canvas} width={width} height={height} role="img" aria-label="The original" />;
}
