import type { ComponentChildren, JSX } from "preact";
import { Styled } from "./Styled.tsx";

interface Props {
  css: string;
  title: string;
  explanation: ComponentChildren;
  tryThis: ComponentChildren;
  children: ComponentChildren;
}

/** The frame of each part: what it shows, one thing to try, then the part itself. */
export function Lesson({ css, title, explanation, tryThis, children }: Props): JSX.Element {
  return (
    <Styled css={css} class="stack">
      <div class="lab-intro">
        <div>
          <h2>{title}</h2>
          <p>{explanation}</p>
        </div>
        <p class="lab-try">
          <strong>Try this</strong> {tryThis}
        </p>
      </div>
      {children}
    </Styled>
  );
}
