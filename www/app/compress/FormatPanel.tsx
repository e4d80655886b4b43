import type { JSX } from "preact";
import type { Info, OutputFormat } from "../../lib/index.ts";
import { Segmented } from "../../ui/Segmented.tsx";
import { formatName } from "./words.ts";
import type { Entry, Queue } from "./work/queue.ts";

/** The first is what a file comes back as by default. */
function formatsFor(info: Info | undefined): [OutputFormat | undefined, string][] {
  if (info?.sequence === "pages") return [[undefined, "TIFF"]];
  const isAnimation = info?.sequence === "animation";
  const others: OutputFormat[] = isAnimation ? ["gif"] : ["gif", "bmp", "ppm", "tif"];
  // A true-colour animation may still fit GIF, which gives each frame a palette.
  const fitting = others.filter((format) => format !== "gif" || isAnimation || !info?.content);
  return [
    [undefined, isAnimation ? "APNG" : "PNG"],
    ...fitting.map((format): [OutputFormat, string] => [format, formatName(format)]),
  ];
}

interface Props {
  queue: Queue;
  entries: Entry[];
  /** The header, if there is just one file. */
  info?: Info;
}

/** Chooses what `.ixl` files come back as. */
export function FormatPanel({ queue, entries, info }: Props): JSX.Element | null {
  const formats = formatsFor(info);
  const format = entries[0]?.choices.format;
  if (formats.length === 1 && !format) return null;
  return (
    <section class="card field formats" aria-label="Format">
      <h2>Restore as</h2>
      <Segmented
        label="Restore as"
        choices={formats}
        value={format}
        onChange={(chosen) => queue.choose(entries, { format: chosen })}
      />
      {!info && !format && <p class="muted">Animations come back as animated PNG, and pages as TIFF.</p>}
    </section>
  );
}
