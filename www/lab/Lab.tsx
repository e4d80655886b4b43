// The site's Lab view: the choice of image, the address, and the five parts.

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { writeImage } from "../lib/index.ts";
import type { AnyImage, TaskOptions } from "../lib/types.ts";
import { samples } from "../samples/index.ts";
import { decodeInBrowser } from "../ui/browser-decoder.ts";
import { useTask } from "../ui/useTask.ts";
import { parseDrawing } from "./drawing.ts";
import { forStudy, type Opened, openImage } from "./openImage.ts";
import { Part } from "./Part.tsx";
import { Failure } from "./shared/Panel.tsx";
import { Styled } from "./shared/Styled.tsx";
import { DRAWING, ImageChooser, OWN } from "./site/ImageChooser.tsx";
import { Share } from "./site/Share.tsx";
import css from "./site/site.css?inline";
import { addressOf, useAddress } from "./site/useAddress.ts";
import { useDroppedFile } from "./site/useDroppedFile.ts";
import { CHOICES, formatState, type LabState } from "./state.ts";

const USUAL_SAMPLE = "map";

const TITLES: Record<LabState["view"], string> = {
  bitplanes: "Bitplanes",
  cost: "Where the bits go",
  contexts: "Contexts",
  templates: "Templates",
  arithmetic: "Arithmetic coding",
};

/** The course's lesson that leads up to each part. */
const LESSONS: Record<LabState["view"], string> = {
  bitplanes: "bitplanes",
  cost: "surprise",
  contexts: "contexts",
  templates: "contexts",
  arithmetic: "arithmetic",
};

/** What means nothing on another image. */
const FRESH_IMAGE = {
  x: -1,
  y: -1,
  step: -1,
  vote: -1,
  drop: 0,
  plane: -1,
  partX: -1,
  partY: -1,
  whole: false,
};

type NamedImage = { name: string; image: AnyImage };

/** The file last opened here outlives a visit to the other view, until that view passes a new image. */
let lastOpened: { file: File; inPlaceOf: AnyImage | undefined } | undefined;

async function load(source: File | AnyImage | string, task: TaskOptions): Promise<Opened> {
  if (source instanceof File) return openImage(source, task, decodeInBrowser);
  if (typeof source !== "string") return forStudy(source, task);
  const response = await fetch(source, { signal: task.signal });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return openImage(await response.blob(), task);
}

export function Lab({ image: passed }: { image?: NamedImage }): JSX.Element {
  const [opened, setOpened] = useState(lastOpened);
  const file = opened?.inPlaceOf === passed?.image ? opened?.file : undefined;
  const own = file ?? passed;
  const [state, update] = useAddress(own ? OWN : USUAL_SAMPLE);
  const drawing = useMemo(() => parseDrawing(state.picture), [state.picture]);
  const known = [...samples.map(({ id }) => id), own && OWN, drawing && DRAWING];
  const isKnown = known.includes(state.sample);
  const chosen = isKnown ? state.sample : USUAL_SAMPLE;
  const sample = samples.find(({ id }) => id === chosen);
  const source = sample?.url ?? (chosen === DRAWING ? drawing : (file ?? passed?.image));
  const loaded = useTask((task) => (source ? load(source, task) : undefined), [source]);

  const picture = chosen === DRAWING ? state.picture : "";

  const open = (file: File): void => {
    lastOpened = { file, inPlaceOf: passed?.image };
    setOpened(lastOpened);
    // A link that was waiting for its image keeps its pixel.
    update({ ...(isKnown && FRESH_IMAGE), sample: OWN });
  };
  useDroppedFile(open);
  // A lesson's link to here is at its foot.
  useLayoutEffect(() => {
    scrollTo(0, 0);
  }, []);
  const follow = (event: MouseEvent, view: LabState["view"]): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    update({ view });
  };

  return (
    <Styled css={css} class="lab-site stack">
      <div class="lab-head">
        <div class="lab-title">
          <h1>Lab</h1>
          <p class="muted">
            <span>The real coders at work. New to this?</span>{" "}
            <a href={`#learn?lesson=${LESSONS[state.view]}`}>Take the lesson</a>
          </p>
        </div>
        <ImageChooser
          chosen={chosen}
          ownName={own?.name}
          drawing={drawing}
          onChoose={(sample) => update({ ...FRESH_IMAGE, sample })}
          onOpen={open}
        />
        <nav class="lab-tabs" aria-label="Parts of the lab">
          {CHOICES.view.map((view) => (
            <a
              key={view}
              href={addressOf({ ...state, view })}
              aria-current={view === state.view ? "page" : undefined}
              onClick={(event) => follow(event, view)}
            >
              {TITLES[view]}
            </a>
          ))}
        </nav>
        <Share
          name={TITLES[state.view]}
          hash={addressOf({ ...state, picture })}
          caveat={chosen === OWN ? "It cannot carry your image: send the file too." : undefined}
          attributes={{
            src: chosen === DRAWING ? undefined : `${sample?.id ?? "image"}.png`,
            view: state.view,
            settings: formatState({ ...state, sample: "", picture }).replace(/^view=\w+&?/, ""),
          }}
          image={async () => {
            const { image, trueColour } = loaded.value ?? {};
            if (!image) throw new Error("no image is open");
            return writeImage(trueColour ?? image);
          }}
        />
      </div>
      {!isKnown && (
        <p class="notice warn" role="status">
          {state.sample === DRAWING
            ? "The picture in this link is cut short or damaged, so a sample stands in for it. Ask for the link again."
            : "This link is to an image that a link cannot carry, so a sample stands in for it. Open that image to see the same moment."}
        </p>
      )}
      {loaded.error && (
        <Failure>
          {sample?.name ?? own?.name} could not be opened: {loaded.error}.
          <button type="button" class="button" onClick={loaded.retry}>
            Try again
          </button>
        </Failure>
      )}
      {loaded.isBusy && (
        <p class="lab-opening notice" role="status">
          Opening {sample?.name ?? own?.name}…
        </p>
      )}
      {loaded.value?.changes.map((change) => (
        <p key={change} class="notice warn" role="status">
          {change}
        </p>
      ))}
      {loaded.value && (
        <Part image={loaded.value.image} trueColour={loaded.value.trueColour} state={state} update={update} />
      )}
    </Styled>
  );
}
