import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { asSentence, formatBytes, formatChange } from "../../ui/format.ts";
import { type Entry, isPending, mayRetry, type Queue } from "./work/queue.ts";

interface Props {
  queue: Queue;
  entry: Entry;
}

export function BatchRow(props: Props): JSX.Element {
  // Preact skips an element that it has drawn before, so only the rows that changed cost time.
  return useMemo(() => <Row {...props} />, [props.entry.status]);
}

function Row({ queue, entry }: Props): JSX.Element {
  const { status, path } = entry;
  const action = (label: string, onClick: () => void): JSX.Element => (
    <button type="button" class="button quiet" aria-label={`${label}: ${path}`} onClick={onClick}>
      {label}
    </button>
  );
  return (
    <li>
      <button type="button" class="name" title={path} onClick={() => queue.show(entry)}>
        <bdi>{path}</bdi>
      </button>
      <div class="outcome">
        {status.is === "waiting" && <span class="muted">Waiting</span>}
        {status.is === "working" && <progress value={status.progress} aria-label={path} />}
        {isPending(entry) && action("Cancel", () => queue.cancel([entry]))}
        {status.is === "cancelled" && <span class="muted">Cancelled</span>}
        {mayRetry(entry) && action("Try again", () => queue.retry([entry]))}
        {status.is === "asking" && action("See options", () => queue.show(entry))}
        {status.is === "done" && (
          <>
            {status.output.isPartial && <span class="badge warn">not exact</span>}
            <span class="muted">
              {formatBytes(status.output.sourceBytes)} → {formatBytes(status.output.file.size)}
            </span>
            {status.output.method ? (
              <span class={status.output.file.size < status.output.sourceBytes ? "badge good" : "badge warn"}>
                {formatChange(status.output.sourceBytes, status.output.file.size)}
              </span>
            ) : (
              <span class="badge good">restored</span>
            )}
          </>
        )}
      </div>
      {"message" in status && <p class={`cause ${status.is}`}>{asSentence(status.message)}</p>}
    </li>
  );
}
