import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import controls from "../../ui/controls.css?inline";
import tokens from "../../ui/tokens.css?inline";

const sheets = new Map<string, CSSStyleSheet>();

/** Constructed style sheets need no exception in a Content-Security-Policy, unlike a style element. */
function adopt(root: Document | ShadowRoot, css: string): void {
  let sheet = sheets.get(css);
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    sheets.set(css, sheet);
  }
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

interface Props {
  css: string | readonly string[];
  class: string;
  children: ComponentChildren;
}

/** A block that adds its styles to the document or shadow root that it is shown in. */
export function Styled(props: Props): JSX.Element {
  const block = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const root = block.current?.getRootNode();
    const own = [props.css].flat();
    if (root instanceof ShadowRoot) for (const css of [tokens, controls, ...own]) adopt(root, css);
    else for (const css of own) adopt(document, css);
  }, [props.css]);
  return (
    <div ref={block} class={props.class}>
      {props.children}
    </div>
  );
}
