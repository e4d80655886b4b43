import type { ComponentChildren, JSX } from "preact";
import arithmetic from "../../lab/arithmetic/arithmetic.css?inline";
import contexts from "../../lab/contexts/contexts.css?inline";
import cost from "../../lab/cost/cost.css?inline";
import { Failure } from "../../lab/shared/Panel.tsx";
import { Styled } from "../../lab/shared/Styled.tsx";
import shared from "../../lab/shared/shared.css?inline";
import { useTask } from "../../ui/useTask.ts";
import parts from "../parts/parts.css?inline";
import { BOAT, type Picture, teachable } from "../pictures.ts";
import { type Figure, settingOf } from "./figure.ts";
import figures from "./figures.css?inline";
import { FIGURES, type FigureName } from "./index.ts";

/** The figures are made of the lab's parts, and need their styles. */
export const FIGURE_STYLES = [arithmetic, contexts, cost, shared, parts, figures];

interface Props {
  name: FigureName;
  picture: Picture;
  /** Nothing leaves the figure at its first setting. */
  value: number | undefined;
  onChange(value: number): void;
  onDraw(picture: Picture): void;
  /** Goes at the foot. */
  children?: ComponentChildren;
}

/** One figure of the course, for a lesson or for `<indexel-lab>`. */
export function FigureCard({ name, picture: drawn, value, onChange, onDraw, children }: Props): JSX.Element {
  const kind: Figure = FIGURES[name];
  const loaded = useTask(
    async (task) => {
      const isBlank = !kind.takesAnyPicture && teachable(drawn) !== drawn;
      const objection = isBlank
        ? "A picture of one colour gives a coder nothing to do"
        : await kind.objection?.(drawn);
      const picture = objection ? BOAT : drawn;
      return { picture, objection, data: await kind.load(picture, task) };
    },
    [drawn],
  );
  const { data, objection, picture = drawn } = loaded.value ?? {};
  return (
    <Styled css={FIGURE_STYLES} class="learn-figure">
      <figure class="card stack" data-figure={name} aria-label={kind.title} aria-busy={loaded.isBusy}>
        <figcaption>
          <b>{kind.title}</b> <span class="learn-hint learn-control">{kind.hint}</span>
        </figcaption>
        {objection && <p class="notice warn">{objection}, so this shows the boat.</p>}
        {loaded.error && (
          <Failure>
            This could not be worked out: {loaded.error}.
            <button type="button" class="button" onClick={loaded.retry}>
              Try again
            </button>
          </Failure>
        )}
        {loaded.value ? (
          <kind.View
            picture={picture}
            data={data}
            value={settingOf(kind, data, picture, value)}
            onChange={onChange}
            onDraw={onDraw}
          />
        ) : (
          !loaded.error && <p class="learn-waiting muted">Asking the coder…</p>
        )}
        {children}
      </figure>
    </Styled>
  );
}
