import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Opened } from "../../lab/openImage.ts";
import { Part } from "../../lab/Part.tsx";
import { Styled } from "../../lab/shared/Styled.tsx";
import { CHOICES, type LabState, parseState } from "../../lab/state.ts";
import type { IndexedImage } from "../../lib/types.ts";
import css from "./view.css?inline";

interface Props {
  hasSource: boolean;
  view: string;
  settings: string;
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

function problemOf({ hasSource, view, failure }: Props, state: LabState): string | undefined {
  if (view && view !== state.view)
    return `There is no view “${view}”. Use one of: ${CHOICES.view.join(", ")}.`;
  if (failure) return `The image could not be opened: ${failure}.`;
  if (!hasSource && state.view !== "arithmetic") return "This view needs an image. Give its address in src.";
  return undefined;
}

export function View(props: Props): JSX.Element {
  const { hasSource, view, settings, opened } = props;
  const [state, setState] = useState(() => {
    const query = new URLSearchParams(settings);
    if (view) query.set("view", view);
    return parseState(String(query));
  });
  const update = (change: Partial<LabState>): void => setState((old) => ({ ...old, ...change }));
  const problem = problemOf(props, state);
  const image = hasSource ? opened?.image : STRIPES;
  return (
    <Styled css={css} class="lab-embedded">
      <div lang="en">
        {problem || !image ? (
          <p class="lab-waiting" role={problem ? "alert" : "status"}>
            {problem ?? "Opening the image…"}
          </p>
        ) : (
          <Part isAlone image={image} state={state} update={update} />
        )}
        {opened && opened.changes.length > 0 && <p class="lab-changes">{opened.changes.join(" ")}</p>}
      </div>
    </Styled>
  );
}
