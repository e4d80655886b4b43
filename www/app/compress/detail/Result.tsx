import type { JSX } from "preact";
import { asSentence } from "../../../ui/format.ts";
import { percent } from "../../../ui/numbers.ts";
import { save } from "../../../ui/save.ts";
import { Icon } from "../../shell/Icon.tsx";
import type { Member } from "../work/archive.ts";
import { hasGrown } from "../work/convert.ts";
import { baseName } from "../work/names.ts";
import { type Entry, isPending, mayRetry, type Question, type Queue } from "../work/queue.ts";
import type { Choices } from "../work/source.ts";
import { outputOf } from "../work/totals.ts";
import { Notes, Outcome } from "./Outcome.tsx";

/** What can still be done with a file that cannot be kept whole as an image. */
const OFFERS: Record<Question, { text: string; label: string; choices: Choices }> = {
  bytes: {
    text: "Any file can still be compressed as plain bytes, with the PPMC method. It works best on text.",
    label: "Compress as plain bytes",
    choices: { asBytes: true },
  },
  colours: {
    text: "It can be compressed with fewer colours. That changes the image, so keep your original.",
    label: "Reduce to 256 colours",
    choices: { colours: 256 },
  },
  frame: {
    text: "One frame of your choice can be compressed. The others are left out, so keep your original.",
    label: "Keep one frame",
    choices: { frame: 0 },
  },
};

function saveMember({ path, file }: Member): void {
  save(baseName(path), file);
}

export function Result({ queue, entry }: { queue: Queue; entry: Entry }): JSX.Element {
  const { status, source } = entry;
  const output = outputOf(entry);
  const samePixels = output?.samePixels;
  const offer = status.is === "asking" && OFFERS[status.question];
  const isWorking = isPending(entry);
  const progress = status.is === "working" ? status.progress : 0;
  const activity = !source ? "Reading" : source.kind === "ixl" ? "Restoring" : "Compressing and checking";
  const button = (label: string, onClick: () => void): JSX.Element => (
    <button type="button" class="button large" onClick={onClick}>
      {label}
    </button>
  );
  return (
    <section class="card stack result" aria-label="Result">
      <div class="stack" role="status">
        {isWorking && <p>{activity}…</p>}
        {status.is === "cancelled" && <p>Cancelled.</p>}
        {output && <Outcome entry={entry} output={output} pixelsOnly={queue.settings.pixelsOnly} />}
      </div>
      {isWorking && (
        <>
          <div class="saving" aria-hidden="true">
            <strong>{percent(Math.floor(progress * 100) / 100)}</strong>
          </div>
          <progress value={progress} aria-label={activity} />
          {button("Cancel", () => queue.cancel([entry]))}
        </>
      )}
      {"message" in status && (
        <p class={status.is === "failed" ? "notice bad" : "notice warn"} role="alert">
          {asSentence(status.message)}
        </p>
      )}
      {offer && (
        <>
          <p>{offer.text}</p>
          <button type="button" class="button primary" onClick={() => queue.choose([entry], offer.choices)}>
            {offer.label}
          </button>
        </>
      )}
      {mayRetry(entry) && button("Try again", () => queue.retry([entry]))}
      {output && (
        <>
          <button
            type="button"
            class={hasGrown(output) ? "button large" : "button primary"}
            onClick={() => saveMember(output)}
          >
            <Icon name="download" /> Download {output.info ? ".ixl" : (output.format ?? "file")}
          </button>
          {samePixels && (
            <button type="button" class="button" onClick={() => saveMember(samePixels)}>
              Save the same pixels as {samePixels.format}
            </button>
          )}
          <Notes output={output} />
        </>
      )}
    </section>
  );
}
