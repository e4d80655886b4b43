import type { JSX } from "preact";
import { asSentence, formatBytes } from "../../../ui/format.ts";
import { percent } from "../../../ui/numbers.ts";
import { save } from "../../../ui/save.ts";
import { Icon } from "../../shell/Icon.tsx";
import { Saving } from "../Saving.tsx";
import type { Output } from "../work/convert.ts";
import { baseName } from "../work/names.ts";
import { type Entry, isPending, mayRetry, type Queue } from "../work/queue.ts";

export function Result({ queue, entry }: { queue: Queue; entry: Entry }): JSX.Element | null {
  const { status, source } = entry;
  if (status.is === "asking" && status.question !== "bytes") return null;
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
        {status.is === "done" && (
          <Outcome entry={entry} output={status.output} pixelsOnly={queue.settings.pixelsOnly} />
        )}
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
      {status.is === "asking" && (
        <>
          <p>Any file can still be compressed as plain bytes, with the PPMC method. It works best on text.</p>
          <button
            type="button"
            class="button primary"
            onClick={() => queue.choose([entry], { asBytes: true })}
          >
            Compress as plain bytes
          </button>
        </>
      )}
      {mayRetry(entry) && button("Try again", () => queue.retry([entry]))}
      {status.is === "done" && (
        <>
          <button
            type="button"
            class="button primary"
            onClick={() => save(baseName(status.output.path), status.output.file)}
          >
            <Icon name="download" /> Download {status.output.method ? ".ixl" : source?.image ? "PNG" : "file"}
          </button>
          <Notes output={status.output} />
        </>
      )}
    </section>
  );
}

function Outcome({
  entry,
  output,
  pixelsOnly,
}: {
  entry: Entry;
  output: Output;
  pixelsOnly: boolean;
}): JSX.Element {
  return (
    <>
      {output.method ? (
        <Saving before={output.sourceBytes} after={output.file.size} />
      ) : (
        <div class="saving">
          <p>
            <strong>{formatBytes(output.file.size)}</strong> <span class="badge good">restored</span>
          </p>
        </div>
      )}
      <p class="verified">
        <Icon name="check" />
        <span>
          <strong>Verified.</strong> {assurance(entry, output, pixelsOnly)}
        </span>
      </p>
    </>
  );
}

function assurance({ choices }: Entry, { method }: Output, pixelsOnly: boolean): string {
  if (!method) return "It matches the checksum of what was compressed.";
  if (method === "ppmc") return "It decodes to the same bytes.";
  if (choices.allowsLoss) return "It decodes to the preview, which is not an exact copy of your file.";
  const what = pixelsOnly ? "pixels" : "pixels and palette";
  return `It decodes to the same ${what}${choices.keepsOneFrame ? ` as frame ${choices.frame + 1}` : ""}.`;
}

function Notes({ output }: { output: Output }): JSX.Element {
  return (
    <>
      {output.method && output.file.size >= output.sourceBytes && (
        <p class="notice warn">Your source file is at least as small, so you gain nothing by replacing it.</p>
      )}
      {output.leftBehind.length > 0 && <p class="muted">Left behind: {output.leftBehind.join(", ")}.</p>}
      {output.method && (
        <p class="muted">
          It needs Indexel to open: drop it back on this page{output.size && ", or embed it as shown below"}.
        </p>
      )}
    </>
  );
}
