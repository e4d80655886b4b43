import type { JSX } from "preact";
import { Icon } from "../shell/Icon.tsx";

interface Props {
  title: string;
  facts: string;
  /** The way out of this screen. */
  exit: { label: string; icon: "back" | "close"; onClick(): void };
  pick: { label: string; onClick(): void };
}

export function Toolbar({ title, facts, exit, pick }: Props): JSX.Element {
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
      <h1 tabIndex={-1} title={title}>
        <bdi>{title}</bdi>
      </h1>
      <p class="muted">{facts}</p>
      <button type="button" class="button" aria-label={pick.label} onClick={pick.onClick}>
        <Icon name="add" /> <span>{pick.label}</span>
      </button>
    </header>
  );
}
