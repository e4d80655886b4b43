import type { FunctionComponent, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Arithmetic } from "./arithmetic/Arithmetic.tsx";
import { Bitplanes } from "./bitplanes/Bitplanes.tsx";
import { Contexts } from "./contexts/Contexts.tsx";
import { Cost } from "./cost/Cost.tsx";
import { ColourNotice } from "./shared/ColourNotice.tsx";
import { LargeImage, useStudiedImage } from "./shared/LargeImage.tsx";
import { Styled } from "./shared/Styled.tsx";
import css from "./shared/shared.css?inline";
import type { LabState, PartProps } from "./state.ts";
import { Templates } from "./templates/Templates.tsx";

const PARTS: Record<LabState["view"], FunctionComponent<PartProps>> = {
  bitplanes: Bitplanes,
  cost: Cost,
  contexts: Contexts,
  templates: Templates,
  arithmetic: Arithmetic,
};

/**
 * The part of the lab that `state.view` names. It brings its styles, to a document or a shadow root,
 * and leaves the address alone.
 */
export function Part(props: PartProps): JSX.Element {
  const studied = useStudiedImage(props);
  // Results for one image must never be drawn over another, so each image starts the part afresh.
  const key = useMemo(() => Symbol(), [studied]);
  const Chosen = PARTS[props.state.view];
  return (
    <Styled css={css} class="lab-part stack">
      <LargeImage {...props} />
      <ColourNotice {...props} />
      <Chosen key={key} {...props} {...studied} />
    </Styled>
  );
}
