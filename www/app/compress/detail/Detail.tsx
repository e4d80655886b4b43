import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { formatBytes, plural } from "../../../ui/format.ts";
import { number } from "../../../ui/numbers.ts";
import { Comparison } from "../compare/Comparison.tsx";
import { Embed } from "../Embed.tsx";
import { SettingsPanel } from "../SettingsPanel.tsx";
import { Toolbar } from "../Toolbar.tsx";
import type { Output } from "../work/convert.ts";
import { type Entry, isPending, type Queue } from "../work/queue.ts";
import { Bitplanes } from "./Bitplanes.tsx";
import { ChoicesPanel } from "./ChoicesPanel.tsx";
import { Palette } from "./Palette.tsx";
import { Preview } from "./Preview.tsx";
import { Result } from "./Result.tsx";
import "./detail.css";

function factsOf({ file, source }: Entry): string {
  const image = source?.image;
  const facts = [
    source?.kind === "image" && source.format !== "raw" && source.format.toUpperCase(),
    source?.kind === "ixl" && `Indexel, ${source.info.method}`,
    image && `${number(image.width)} × ${number(image.height)}`,
    image && !(source.kind === "image" && source.quantized) && plural(image.palette.length / 4, "colour"),
    file && formatBytes(file.size),
  ];
  return facts.filter(Boolean).join(" · ");
}

export function Detail({
  queue,
  entry,
  onPick,
}: {
  queue: Queue;
  entry: Entry;
  onPick(): void;
}): JSX.Element {
  const { file, source, status } = entry;
  const isBatch = queue.entries.length > 1;
  // The last output stays while a new one is made, so that the page below it does not jump.
  const last = useRef<Output>(undefined);
  if (!isPending(entry)) last.current = status.is === "done" ? status.output : undefined;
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
          {source?.kind === "image" && <ChoicesPanel queue={queue} entry={entry} source={source} />}
          <Result queue={queue} entry={entry} />
          {source && source.kind !== "ixl" && status.is !== "asking" && (
            <SettingsPanel queue={queue} isBytes={source.kind === "bytes"} />
          )}
        </div>
      </div>
      {output?.size && <Embed images={[output]} isStale={isPending(entry)} />}
      {file && source?.image && status.is !== "asking" && (
        <div class="panels">
          <Comparison
            file={file}
            path={entry.path}
            image={source.image}
            pixelsOnly={queue.settings.pixelsOnly}
            resultBytes={output?.method && output.file.size}
            mayRun={isSettled}
          />
          <div class="stack">
            <Palette image={source.image} />
            <Bitplanes image={source.image} mayRun={isSettled} />
          </div>
        </div>
      )}
    </>
  );
}
