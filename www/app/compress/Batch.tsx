import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { formatBytes, plural } from "../../ui/format.ts";
import { number, sum } from "../../ui/numbers.ts";
import { Icon } from "../shell/Icon.tsx";
import { BatchRow } from "./BatchRow.tsx";
import { Embed } from "./Embed.tsx";
import { Saving } from "./Saving.tsx";
import { SettingsPanel } from "./SettingsPanel.tsx";
import { Toolbar } from "./Toolbar.tsx";
import { saveZip } from "./work/archive.ts";
import type { Output } from "./work/convert.ts";
import { type Entry, isPending, type Queue } from "./work/queue.ts";
import "./batch.css";

/** More rows than this are drawn on request, so that a folder of thousands stays smooth. */
const ROWS_AT_FIRST = 500;

function finished(entries: Entry[]): Output[] {
  return entries.flatMap(({ status }) => (status.is === "done" ? [status.output] : []));
}

export function Batch({ queue, onPick }: { queue: Queue; onPick(): void }): JSX.Element {
  const { entries } = queue;
  const [rowLimit, setRowLimit] = useState(ROWS_AT_FIRST);
  const [onlyLeftOut, setOnlyLeftOut] = useState(false);
  const done = finished(entries);
  const images = done.filter((output) => output.size);
  const leftOut = entries.filter((entry) => !isPending(entry) && entry.status.is !== "done");
  const listed = onlyLeftOut && leftOut.length > 0 ? leftOut : entries;
  const isRestoring = done.length > 0 && done.every((output) => !output.method);
  const totalBytes = useMemo(() => sum(entries.map(({ file }) => file?.size ?? 0)), [entries]);
  return (
    <>
      <Toolbar
        title={plural(entries.length, "file")}
        facts={formatBytes(totalBytes)}
        exit={{ label: "Clear all", icon: "close", onClick: () => queue.clear() }}
        pick={{ label: "Add files", onClick: onPick }}
      />
      <div class="workspace batch">
        <div class="stack side">
          <Total queue={queue} leftOut={leftOut} />
          {!isRestoring && <SettingsPanel queue={queue} />}
        </div>
        <section class="card files" aria-label="Files">
          {leftOut.length > 0 && (
            <label class="filter">
              <input type="checkbox" checked={onlyLeftOut} onChange={() => setOnlyLeftOut(!onlyLeftOut)} />
              Show only what was left out ({number(leftOut.length)})
            </label>
          )}
          <ul>
            {listed.slice(0, rowLimit).map((entry) => (
              <BatchRow key={entry.id} queue={queue} entry={entry} />
            ))}
          </ul>
          {listed.length > rowLimit && (
            <button type="button" class="button" onClick={() => setRowLimit(rowLimit + ROWS_AT_FIRST)}>
              Show more ({number(listed.length - rowLimit)} to go)
            </button>
          )}
        </section>
      </div>
      {images.length > 0 && !entries.some(isPending) && <Embed images={images} />}
    </>
  );
}

function Total({ queue, leftOut }: { queue: Queue; leftOut: Entry[] }): JSX.Element {
  const { entries } = queue;
  const [zipping, setZipping] = useState<"busy" | "failed">();
  const done = finished(entries);
  const compressed = done.filter((output) => output.method);
  const pending = entries.filter(isPending).length;
  const progress =
    entries.length -
    pending +
    sum(entries.map(({ status }) => (status.is === "working" ? status.progress : 0)));
  const lossy = leftOut.filter(({ status }) => status.is === "asking" && status.question === "loss");
  const cancelled = leftOut.filter(({ status }) => status.is === "cancelled");
  const partial = compressed.filter((output) => output.isPartial).length;
  const larger = compressed.filter(({ file, sourceBytes }) => file.size >= sourceBytes).length;
  const leftBehind = new Set(compressed.flatMap((output) => output.leftBehind));
  const outcome = [
    compressed.length > 0 && `${number(compressed.length)} compressed and verified`,
    done.length > compressed.length && `${number(done.length - compressed.length)} restored`,
    leftOut.length > 0 && `${number(leftOut.length)} left out`,
  ];
  const download = (): void => {
    setZipping("busy");
    saveZip("indexel.zip", done).then(
      () => setZipping(undefined),
      () => setZipping("failed"),
    );
  };
  return (
    <section class="card stack" aria-label="Result">
      {compressed.length > 0 && (
        <Saving
          before={sum(compressed.map(({ sourceBytes }) => sourceBytes))}
          after={sum(compressed.map((output) => output.file.size))}
        />
      )}
      <p class="tally" role="status">
        {pending > 0 ? "Working…" : `${outcome.filter(Boolean).join(", ")}.`}
      </p>
      {pending > 0 ? (
        <>
          <progress max={entries.length} value={progress} aria-label="All files" />
          <button type="button" class="button large" onClick={() => queue.cancel(entries)}>
            Cancel the remaining {number(pending)}
          </button>
        </>
      ) : (
        done.length > 0 && (
          <button type="button" class="button primary" disabled={zipping === "busy"} onClick={download}>
            <Icon name="download" /> Download ZIP
          </button>
        )
      )}
      {zipping === "failed" && (
        <p class="notice bad" role="alert">
          The ZIP could not be made. Check your connection, or try fewer files.
        </p>
      )}
      {cancelled.length > 1 && (
        <button type="button" class="button" onClick={() => queue.retry(cancelled)}>
          Resume {plural(cancelled.length, "file")}
        </button>
      )}
      {lossy.length > 1 && (
        <button type="button" class="button" onClick={() => queue.choose(lossy, { allowsLoss: true })}>
          Reduce {plural(lossy.length, "image")} to fit (lossy)
        </button>
      )}
      {partial > 0 && (
        <p class="notice warn">Not exact: {plural(partial, "image")} lost colours or frames, as you chose.</p>
      )}
      {larger > 0 && <p class="muted">{plural(larger, "file")} did not get smaller; the list marks each.</p>}
      {leftBehind.size > 0 && <p class="muted">Left behind from some files: {[...leftBehind].join(", ")}.</p>}
    </section>
  );
}
