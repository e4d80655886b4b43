import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { parseDrawing } from "../../lab/drawing.ts";
import type { Opened } from "../../lab/openImage.ts";
import { Part } from "../../lab/Part.tsx";
import { Styled } from "../../lab/shared/Styled.tsx";
import { CHOICES, type LabState, parseState } from "../../lab/state.ts";
import { FigureCard } from "../../learn/figures/FigureCard.tsx";
import { FIGURES, type FigureName, isFigureName, parseValue } from "../../learn/figures/index.ts";
import { BOAT } from "../../learn/pictures.ts";
import type { IndexedImage } from "../../lib/types.ts";
import css from "./view.css?inline";

interface Props {
  hasSource: boolean;
  view: string;
  figure: string;
  settings: string;
  isBare: boolean;
  opened: Opened | undefined;
  failure: string | undefined;
}

/** Arithmetic coding works on a text, so it can do without `src`. Its "Pixels" mode then codes this. */
const STRIPES: IndexedImage = {
  width: 16,
  height: 16,
  indices: Uint8Array.from({ length: 256 }, (_, at) => [0, 0, 0, 0, 1, 1, 0, 2][at % 8] ?? 0),
  palette: Uint8Array.of(240, 236, 224, 255, 0, 114, 178, 255, 213, 94, 0, 255),
  metadata: {},
};

function problemOf({ hasSource, view, figure, failure }: Props, state: LabState): string | undefined {
  if (state.picture && !parseDrawing(state.picture))
    return "The picture in settings must be 256 hexadecimal digits. Copy the tag again.";
  if (figure) {
    if (!isFigureName(figure))
      return `There is no figure “${figure}”. Use one of: ${Object.keys(FIGURES).join(", ")}.`;
    return hasSource || view
      ? "A figure takes its picture from settings. Leave out src and view."
      : undefined;
  }
  if (view && view !== state.view)
    return `There is no view “${view}”. Use one of: ${CHOICES.view.join(", ")}.`;
  if (failure) return `The image could not be opened: ${failure}.`;
  if (!hasSource && !state.picture && state.view !== "arithmetic")
    return "This view needs an image. Give its address in src.";
  return undefined;
}

export function View(props: Props): JSX.Element {
  const { hasSource, view, figure, settings, isBare, opened } = props;
  const [state, setState] = useState(() => {
    const query = new URLSearchParams(settings);
    if (view) query.set("view", view);
    return parseState(String(query));
  });
  const update = (change: Partial<LabState>): void => setState((old) => ({ ...old, ...change }));
  const problem = problemOf(props, state);
  const drawing = useMemo(() => parseDrawing(state.picture), [state.picture]);
  const image = hasSource ? opened?.image : (drawing ?? STRIPES);
  return (
    <Styled css={css} class="lab-embedded">
      <div lang="en">
        {problem || !image ? (
          <p class="lab-waiting" role={problem ? "alert" : "status"}>
            {problem ?? "Opening the image…"}
          </p>
        ) : isFigureName(figure) ? (
          <LoneFigure name={figure} drawing={drawing ?? BOAT} settings={settings} />
        ) : (
          <Part
            isAlone
            isBare={isBare}
            image={image}
            trueColour={opened?.trueColour}
            state={state}
            update={update}
          />
        )}
        {opened && opened.changes.length > 0 && <p class="lab-changes">{opened.changes.join(" ")}</p>}
      </div>
    </Styled>
  );
}

function LoneFigure({
  name,
  drawing,
  settings,
}: {
  name: FigureName;
  drawing: IndexedImage;
  settings: string;
}): JSX.Element {
  const [picture, setPicture] = useState(drawing);
  const [value, setValue] = useState(() => parseValue(new URLSearchParams(settings).get("value")));
  return <FigureCard name={name} picture={picture} value={value} onChange={setValue} onDraw={setPicture} />;
}
