import type { JSX } from "preact";
import { formatBytes, formatChange } from "../../ui/format.ts";

interface Props {
  before: number;
  after: number;
  /** What `before` is the size of, where that is not plain. */
  of?: string;
}

/** The headline of a result: its size against the source's. */
export function Saving({ before, after, of }: Props): JSX.Element {
  const isSmaller = after < before;
  return (
    <div class="saving">
      <p>
        <strong title={`${after} bytes`}>{formatBytes(after)}</strong>{" "}
        <span class={isSmaller ? "badge good" : "badge warn"}>{formatChange(before, after)}</span>
      </p>
      <div class={isSmaller ? "meter" : "meter over"} aria-hidden="true">
        <span style={{ width: `${Math.min(100, (100 * after) / before)}%` }} />
      </div>
      <p class="muted">
        From {formatBytes(before)}
        {of && ` for ${of}`}
        {isSmaller && `, saving ${formatBytes(before - after).replace(" ", "\u00a0")}`}
      </p>
    </div>
  );
}
