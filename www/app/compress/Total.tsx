import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { plural } from "../../ui/format.ts";
import { number, sum } from "../../ui/numbers.ts";
import { Icon } from "../shell/Icon.tsx";
import { Checkbox } from "./Checkbox.tsx";
import { Saving } from "./Saving.tsx";
import { notKept, passedOverNote } from "./words.ts";
import { saveZip } from "./work/archive.ts";
import { hasGrown, type Output } from "./work/convert.ts";
import { type Entry, isPending, type Queue } from "./work/queue.ts";
import { membersOf, outputOf, totalsOf } from "./work/totals.ts";

/** A batch's result, and its ZIP. */
export function Total({ queue, leftOut }: { queue: Queue; leftOut: Entry[] }): JSX.Element {
  const { entries, packing } = queue;
  const [zipping, setZipping] = useState<"busy" | "failed">();
  const done = entries.flatMap((entry) => outputOf(entry) ?? []);
  const compressed = done.filter((output) => output.info);
  const pending = entries.filter(isPending).length;
  const progress =
    entries.length -
    pending +
    sum(entries.map(({ status }) => (status.is === "working" ? status.progress : 0)));
  const tooFine = leftOut.filter(({ status }) => status.is === "asking" && status.question === "colours");
  const cancelled = leftOut.filter(({ status }) => status.is === "cancelled");
  const carriable = leftOut.filter(({ file }) => file).length;
  const grown = done.filter(hasGrown).length;
  const outcome = [
    compressed.length > 0 && `${number(compressed.length)} compressed and verified`,
    done.length > compressed.length && `${number(done.length - compressed.length)} restored`,
    leftOut.length > 0 && `${number(leftOut.length)} left out`,
  ];
  const download = (): void => {
    setZipping("busy");
    saveZip("indexel.zip", membersOf(entries, packing)).then(
      () => setZipping(undefined),
      () => setZipping("failed"),
    );
  };
  return (
    <section class="card stack" aria-label="Result">
      {compressed.length > 0 && (
        <Saving {...totalsOf(entries, packing)} of={`all ${plural(entries.length, "file")}`} />
      )}
      <p class="tally" role="status">
        {pending > 0 ? "Working…" : `${outcome.filter(Boolean).join(", ")}.`}
      </p>
      {pending > 0 && (
        <>
          <progress max={entries.length} value={progress} aria-label="All files" />
          <button type="button" class="button large" onClick={() => queue.cancel(entries)}>
            Cancel the remaining {number(pending)}
          </button>
        </>
      )}
      {pending === 0 && done.length > 0 && (
        <>
          <button type="button" class="button primary" disabled={zipping === "busy"} onClick={download}>
            <Icon name="download" /> Download ZIP
          </button>
          {carriable > 0 && (
            <Checkbox
              checked={packing.carriesLeftOut}
              onChange={(carriesLeftOut) => queue.pack({ carriesLeftOut })}
            >
              Include the {plural(carriable, "file")} left out, unchanged
            </Checkbox>
          )}
          {grown > 0 && (
            <Checkbox
              checked={packing.prefersSmaller}
              onChange={(prefersSmaller) => queue.pack({ prefersSmaller })}
            >
              Use the original of the {plural(grown, "file")} that came out larger
            </Checkbox>
          )}
        </>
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
      {tooFine.length > 1 && (
        <button type="button" class="button" onClick={() => queue.choose(tooFine, { colours: 256 })}>
          Reduce {plural(tooFine.length, "image")} to 256 colours (lossy)
        </button>
      )}
      <Notes done={done} hasLeftOut={compressed.length > 0 && leftOut.length > 0} />
    </section>
  );
}

function Notes({ done, hasLeftOut }: { done: Output[]; hasLeftOut: boolean }): JSX.Element {
  const partial = done.filter((output) => output.samePixels).length;
  const flawed = done.filter((output) => output.warnings.length > 0).length;
  const passedOver = done.flatMap((output) => output.passedOver ?? []);
  const leftBehind = new Set(done.flatMap((output) => output.leftBehind));
  return (
    <>
      {partial > 0 && (
        <p class="notice warn">
          Not exact: {plural(partial, "image")} lost colours or frames, as you chose. What that removed is not
          counted, before or after.
        </p>
      )}
      {flawed > 0 && (
        <p class="notice warn">
          {plural(flawed, "file")} could be read only with a warning, which the list shows.
        </p>
      )}
      {passedOver[0] && (
        <p class="notice">
          {passedOverNote(passedOver[0])}, so screen compressed {plural(passedOver.length, "file")}.
        </p>
      )}
      {hasLeftOut && <p class="muted">What was left out counts at its full size.</p>}
      {leftBehind.size > 0 && <p class="muted">{notKept(leftBehind, "from some files")}</p>}
    </>
  );
}
