import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { formatBytes, plural } from "../../ui/format.ts";
import { number, sum } from "../../ui/numbers.ts";
import { BatchRow } from "./BatchRow.tsx";
import { Embed } from "./embed/Embed.tsx";
import { FormatPanel } from "./FormatPanel.tsx";
import { SettingsPanel } from "./SettingsPanel.tsx";
import { Toolbar } from "./Toolbar.tsx";
import { Total } from "./Total.tsx";
import { isPending, type Queue } from "./work/queue.ts";
import { isReplacedByOriginal, outputOf } from "./work/totals.ts";
import "./batch.css";

/** More rows than this are drawn on request, so that a folder of thousands stays smooth. */
const ROWS_AT_FIRST = 500;

/** Which rows are listed. It outlives a look at one file. */
export interface Listing {
  rowLimit: number;
  onlyLeftOut: boolean;
}

export const FIRST_LISTING: Listing = { rowLimit: ROWS_AT_FIRST, onlyLeftOut: false };

interface Props {
  queue: Queue;
  listing: Listing;
  onList(listing: Listing): void;
  onPick(): void;
}

export function Batch({ queue, listing, onList, onPick }: Props): JSX.Element {
  const { entries, packing } = queue;
  const { rowLimit, onlyLeftOut } = listing;
  const done = entries.flatMap((entry) => outputOf(entry) ?? []);
  const images = done.filter((output) => output.sourceFormat && !isReplacedByOriginal(output, packing));
  const restored = entries.filter(({ path }) => /\.ixl$/i.test(path));
  const leftOut = entries.filter((entry) => !isPending(entry) && entry.status.is !== "done");
  const listed = onlyLeftOut && leftOut.length > 0 ? leftOut : entries;
  const isRestoring = restored.length > 0 && done.every((output) => !output.info);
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
          {restored.length > 0 && <FormatPanel queue={queue} entries={restored} />}
          {!isRestoring && <SettingsPanel queue={queue} />}
        </div>
        <section class="card files" aria-label="Files">
          {leftOut.length > 0 && (
            <label class="filter">
              <input
                type="checkbox"
                checked={onlyLeftOut}
                onChange={() => onList({ ...listing, onlyLeftOut: !onlyLeftOut })}
              />
              Show only what was left out ({number(leftOut.length)})
            </label>
          )}
          <ul>
            {listed.slice(0, rowLimit).map((entry) => (
              <BatchRow key={entry.id} queue={queue} entry={entry} />
            ))}
          </ul>
          {listed.length > rowLimit && (
            <button
              type="button"
              class="button"
              onClick={() => onList({ ...listing, rowLimit: rowLimit + ROWS_AT_FIRST })}
            >
              Show more ({number(listed.length - rowLimit)} to go)
            </button>
          )}
        </section>
      </div>
      {images.length > 0 && !entries.some(isPending) && <Embed images={images} />}
    </>
  );
}
