import type { JSX } from "preact";
import type { Method } from "../../lib/types.ts";
import { METHOD_GROUPS } from "./methodNotes.ts";

/** Every method with its line, simplest first. */
export function MethodList({
  chosen,
  onChoose,
}: {
  chosen: Method;
  onChoose(method: Method): void;
}): JSX.Element {
  return (
    <section class="lab-methods card" aria-label="The methods">
      {METHOD_GROUPS.map(({ name, methods }) => (
        <div key={name}>
          <h3>{name}</h3>
          {methods.map(([method, note]) => (
            <button
              key={method}
              type="button"
              aria-pressed={method === chosen}
              onClick={() => onChoose(method)}
            >
              <b>{method}</b> {note}
            </button>
          ))}
        </div>
      ))}
    </section>
  );
}
