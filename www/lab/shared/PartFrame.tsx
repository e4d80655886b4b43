import type { ComponentChildren, JSX } from "preact";
import { Styled } from "./Styled.tsx";

interface Props {
  css: string;
  title: string;
  explanation: ComponentChildren;
  tryThis: ComponentChildren;
  isBare: boolean | undefined;
  children: ComponentChildren;
}

/** What a part shows, one thing to try, then the part itself. */
export function PartFrame({ css, title, explanation, tryThis, isBare, children }: Props): JSX.Element {
  return (
    <Styled css={css} class="stack">
      {!isBare && (
        <div class="lab-intro">
          <div>
            <h2>{title}</h2>
            <p>{explanation}</p>
          </div>
          <p class="lab-try">
            <strong>Try this</strong> {tryThis}
          </p>
        </div>
      )}
      {children}
    </Styled>
  );
}
