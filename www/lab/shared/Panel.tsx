import type { ComponentChildren, JSX } from "preact";
import type { Task } from "../../ui/useTask.ts";

interface Props {
  label: string;
  /** The work whose results the panel shows. */
  tasks: readonly Task<unknown>[];
  /** Comes before all else where the part is narrow, so that a phone's first screen has a figure. */
  leads?: boolean;
  children?: ComponentChildren;
}

/** A card of results, with their progress or failure. */
export function Panel({ label, tasks, leads, children }: Props): JSX.Element {
  const slow = tasks.find((task) => task.isSlow);
  const failed = tasks.filter((task) => task.error);
  return (
    <section
      class="lab-panel card stack"
      aria-label={label}
      aria-busy={tasks.some((task) => task.isBusy)}
      data-leads={leads}
      data-slow={Boolean(slow)}
    >
      {slow && <progress aria-label="Working" value={slow.progress} />}
      {failed[0] && (
        <Failure>
          This could not be worked out: {failed[0].error}.
          <button type="button" class="button" onClick={() => failed.map((task) => task.retry())}>
            Try again
          </button>
        </Failure>
      )}
      {children}
    </section>
  );
}

export function Failure({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <p class="notice bad row" role="alert">
      {children}
    </p>
  );
}

export function Facts({ facts }: { facts: readonly (readonly [string, ComponentChildren])[] }): JSX.Element {
  return (
    <dl class="lab-facts">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** A thin bar, for the eye only: its number must stand beside it. */
export function Bar({ share }: { share: number }): JSX.Element {
  return (
    <span class="lab-bar" aria-hidden="true">
      <span style={{ width: `${Math.min(share, 1) * 100}%` }} />
    </span>
  );
}
