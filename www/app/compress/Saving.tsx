import type { JSX } from "preact";
import { formatBytes, formatChange } from "../../ui/format.ts";

/** The headline of a result: its size against the source's. */
export function Saving({ before, after }: { before: number; after: number }): JSX.Element {
  const isSmaller = after < before;
  return (
    <div class="saving">
      <p>
        <strong title={`${after} bytes`}>{formatBytes(after)}</strong>{" "}
        <span class={isSmaller ? "badge good" : "badge warn"}>{formatChange(before, after)}</span>
      </p>
      <div class="meter" aria-hidden="true">
        <span style={{ width: `${Math.min(100, (100 * after) / before)}%` }} />
      </div>
      <p class="muted">
        From {formatBytes(before)}
        {isSmaller && `, saving ${formatBytes(before - after)}`}
      </p>
    </div>
  );
}
