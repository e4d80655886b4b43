import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { asSentence, formatBytes, formatChange, plural } from "../../ui/format.ts";
import { countedFromOne, unitOf } from "./words.ts";
import { baselineBytes, type Output } from "./work/convert.ts";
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
      <button type="button" class="name" data-entry={entry.id} title={path} onClick={() => queue.show(entry)}>
        <bdi>{path}</bdi>
      </button>
      <div class="outcome">
        {status.is === "waiting" && <span class="muted">Waiting</span>}
        {status.is === "working" && <progress value={status.progress} aria-label={path} />}
        {isPending(entry) && action("Cancel", () => queue.cancel([entry]))}
        {status.is === "cancelled" && <span class="muted">Cancelled</span>}
        {mayRetry(entry) && action("Try again", () => queue.retry([entry]))}
        {status.is === "asking" && action("See options", () => queue.show(entry))}
        {status.is === "done" && <Sizes output={status.output} />}
      </div>
      {"message" in status && <p class={`cause ${status.is}`}>{asSentence(status.message)}</p>}
      {status.is === "done" && status.output.warnings.length > 0 && (
        <p class="cause">Read with a warning: {status.output.warnings.map(countedFromOne).join("; ")}.</p>
      )}
    </li>
  );
}

function Sizes({ output }: { output: Output }): JSX.Element {
  const { frames, sequence } = output.info ?? {};
  const [before, after] = [baselineBytes(output), output.file.size];
  return (
    <>
      {output.samePixels && <span class="badge warn">not exact</span>}
      <span class="muted">
        {frames && `${plural(frames, unitOf(sequence))} · `}
        {formatBytes(before)}
        {before < output.original.file.size && ` as ${output.samePixels?.format}`} → {formatBytes(after)}
      </span>
      {output.info ? (
        <span class={after < before ? "badge good" : "badge warn"}>{formatChange(before, after)}</span>
      ) : (
        <span class="badge good">restored</span>
      )}
    </>
  );
}
