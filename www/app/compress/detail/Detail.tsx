import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { formatBytes, plural } from "../../../ui/format.ts";
import { number } from "../../../ui/numbers.ts";
import { Comparison } from "../compare/Comparison.tsx";
import { Embed } from "../embed/Embed.tsx";
import { FormatPanel } from "../FormatPanel.tsx";
import { SettingsPanel } from "../SettingsPanel.tsx";
import { Toolbar } from "../Toolbar.tsx";
import type { Output } from "../work/convert.ts";
import { type Entry, isPending, type Queue } from "../work/queue.ts";
import { formatOf } from "../work/source.ts";
import { outputOf } from "../work/totals.ts";
import { Bitplanes } from "./Bitplanes.tsx";
import { LossPanel } from "./LossPanel.tsx";
import { Palette } from "./Palette.tsx";
import { Preview } from "./Preview.tsx";
import { Result } from "./Result.tsx";
import "./detail.css";

function factsOf({ file, source }: Entry): string {
  const image = source?.image;
  const facts = [
    source?.kind === "image" && formatOf(source),
    source?.kind === "ixl" && `Indexel, ${source.info.method}`,
    image && `${number(image.width)} × ${number(image.height)}`,
    image &&
      !(source.kind === "image" && source.quantized) &&
      ("indices" in image ? plural(image.palette.length / 4, "colour") : "true colour"),
    file && formatBytes(file.size),
  ];
  return facts.filter(Boolean).join(" · ");
}

interface Props {
  queue: Queue;
  entry: Entry;
  onPick(): void;
}

export function Detail({ queue, entry, onPick }: Props): JSX.Element {
  const { file, source, status } = entry;
  const isBatch = queue.entries.length > 1;
  // The last output stays while a new one is made, so that the page below it does not jump.
  const last = useRef<Output>(undefined);
  if (!isPending(entry)) last.current = outputOf(entry);
  const output = last.current;
  const hasPicture = source ? source.image !== undefined : isPending(entry);
  const isSettled = !isPending(entry) && status.is !== "cancelled";
  return (
    <>
      <Toolbar
        title={entry.path}
        facts={factsOf(entry)}
        exit={
          isBatch
            ? { label: "Back to all files", icon: "back", onClick: () => queue.show(undefined) }
            : { label: "Close", icon: "close", onClick: () => queue.clear() }
        }
        pick={{ label: isBatch ? "Add files" : "Open another", onClick: onPick }}
      />
      <div class={hasPicture ? "workspace" : "workspace alone"}>
        {hasPicture && <Preview entry={entry} />}
        <div class="stack side">
          <Result queue={queue} entry={entry} />
          {source && source.kind !== "ixl" && status.is !== "asking" && (
            <SettingsPanel queue={queue} isBytes={source.kind === "bytes"} />
          )}
          {source?.kind === "image" && <LossPanel queue={queue} entry={entry} source={source} />}
          {source?.kind === "ixl" && source.image && (
            <FormatPanel queue={queue} entries={[entry]} info={source.info} />
          )}
        </div>
      </div>
      {output?.sourceFormat && <Embed images={[output]} isStale={isPending(entry)} />}
      {file && source?.image && status.is !== "asking" && (
        <div class="panels">
          <Comparison
            file={file}
            path={entry.path}
            image={source.image}
            isPartial={output?.samePixels !== undefined}
            pixelsOnly={queue.settings.pixelsOnly}
            resultBytes={output?.info && output.file.size}
            mayRun={isSettled}
          />
          <div class="stack">
            {"indices" in source.image && <Palette image={source.image} />}
            <Bitplanes image={source.image} isInLab={"indices" in source.image} mayRun={isSettled} />
          </div>
        </div>
      )}
    </>
  );
}
