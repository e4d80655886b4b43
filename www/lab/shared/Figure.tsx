import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { messageOf } from "../../lib/errors.ts";
import { Failure } from "./Panel.tsx";
import { pictureAsPng, savePng } from "./savePng.ts";

interface Props {
  title: string;
  hint?: string;
  /** For a picture that means nothing by itself. */
  asPng?(): Promise<Blob>;
  /** A canvas or an SVG drawing, and whatever goes below it. */
  children: ComponentChildren;
}

/** A picture with a title, which can be saved as PNG. */
export function Figure({ title, hint, asPng, children }: Props): JSX.Element {
  const figure = useRef<HTMLElement>(null);
  const [failure, setFailure] = useState<string>();
  const save = (): void => {
    const picture = figure.current?.querySelector<HTMLCanvasElement | SVGSVGElement>("canvas, svg[role=img]");
    setFailure(undefined);
    if (!picture) return;
    savePng(asPng?.() ?? pictureAsPng(picture), title).catch((error: unknown) =>
      setFailure(messageOf(error)),
    );
  };
  return (
    <figure ref={figure} class="lab-figure">
      <figcaption>
        <span>
          {title}
          {hint && <span class="lab-hint"> · {hint}</span>}
        </span>
        <button type="button" aria-label={`Save as PNG: ${title}`} title="Save as PNG" onClick={save}>
          <svg viewBox="0 0 16 16" aria-hidden="true">
            <path d="M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10" />
          </svg>
          PNG
        </button>
      </figcaption>
      {failure && <Failure>The picture could not be saved: {failure}</Failure>}
      {children}
    </figure>
  );
}
