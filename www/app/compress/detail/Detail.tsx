import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { formatBytes, plural } from "../../../ui/format.ts";
import { number } from "../../../ui/numbers.ts";
import { Comparison } from "../compare/Comparison.tsx";
import { Embed } from "../embed/Embed.tsx";
import { FormatPanel } from "../FormatPanel.tsx";
import { Player } from "../frames/Player.tsx";
import type { Footage } from "../frames/reel.ts";
import { usePager } from "../frames/usePager.tsx";
import { SettingsPanel } from "../SettingsPanel.tsx";
import { Toolbar } from "../Toolbar.tsx";
import { unitOf } from "../words.ts";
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
  const read = source?.kind === "image" ? source : undefined;
  const { frames = 1, sequence } = (source?.kind === "ixl" ? source.info : read) ?? {};
  const colours = image && ("indices" in image ? plural(image.palette.length / 4, "colour") : "true colour");
  const facts = [
    read && formatOf(read),
    source?.kind === "ixl" && `Indexel, ${source.info.method}`,
    image && sequence !== "pages" && `${number(image.width)} × ${number(image.height)}`,
    sequence ? plural(frames, unitOf(sequence)) : !read?.quantized && colours,
    file && formatBytes(file.size),
  ];
  return facts.filter(Boolean).join(" · ");
}

/** The `.ixl` file whose frames or pages are shown: the one that was opened, or else the result. */
function footageOf({ file, source }: Entry, output: Output | undefined): Footage | undefined {
  if (file && source?.kind === "ixl") return source.info.sequence && { file, info: source.info };
  const keepsAll = source?.kind === "image" && source.keepsAll;
  return keepsAll && output?.info?.sequence ? { file: output.file, info: output.info } : undefined;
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
  const footage = footageOf(entry, output);
  const pager = usePager(footage, entry.path);
  const image = pager.shown?.image ?? source?.image;
  const original = source?.kind === "image" && !pager.shown ? source.loss?.original : undefined;
  const isOneOfSeveral = source?.kind === "image" ? source.keepsAll : footage !== undefined;
  const of = footage ? ` of ${unitOf(footage.info.sequence)} ${(pager.shown?.page ?? 0) + 1}` : "";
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
        {footage?.info.sequence === "animation" ? (
          <Player footage={footage} path={entry.path} />
        ) : (
          hasPicture && (
            <Preview image={image} path={entry.path} original={original} footer={pager.controls} />
          )
        )}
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
      {file && image && status.is !== "asking" && (
        <div class="panels">
          {!isOneOfSeveral && (
            <Comparison
              file={file}
              path={entry.path}
              image={image}
              isPartial={output?.samePixels !== undefined}
              pixelsOnly={queue.settings.pixelsOnly}
              resultBytes={output?.info && output.file.size}
              mayRun={isSettled}
            />
          )}
          <div class="stack">
            {"indices" in image && <Palette image={image} of={of} />}
            <Bitplanes image={image} of={of} isInLab={!pager.shown} mayRun={isSettled} />
          </div>
        </div>
      )}
    </>
  );
}
