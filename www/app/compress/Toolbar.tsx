import type { ComponentChildren, JSX } from "preact";
import { Icon } from "../shell/Icon.tsx";

interface Props {
  title: string;
  facts: string;
  /** The way out of this screen. */
  exit: { label: string; icon: "back" | "close"; onClick(): void };
  children: ComponentChildren;
}

export function Toolbar({ title, facts, exit, children }: Props): JSX.Element {
  return (
    <header class="toolbar">
      <button
        type="button"
        class="button square"
        aria-label={exit.label}
        title={exit.label}
        onClick={exit.onClick}
      >
        <Icon name={exit.icon} />
      </button>
      <div>
        <h1 tabIndex={-1} title={title}>
          <bdi>{title}</bdi>
        </h1>
        <p class="muted">{facts}</p>
      </div>
      {children}
    </header>
  );
}
