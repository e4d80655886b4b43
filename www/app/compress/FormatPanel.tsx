import type { JSX } from "preact";
import type { Info, OutputFormat } from "../../lib/index.ts";
import { Segmented } from "../../ui/Segmented.tsx";
import type { Entry, Queue } from "./work/queue.ts";

/** The first is what a file comes back as by default. */
function formatsFor(info: Info | undefined): [OutputFormat | undefined, string][] {
  const gif: [OutputFormat, string][] = info?.content === "rgba" ? [] : [["gif", "GIF"]];
  return [[undefined, "PNG"], ...gif, ["bmp", "BMP"], ["ppm", "PPM"]];
}

interface Props {
  queue: Queue;
  entries: Entry[];
  /** The header, if there is just one file. */
  info?: Info;
}

/** Chooses what `.ixl` files come back as. */
export function FormatPanel({ queue, entries, info }: Props): JSX.Element {
  return (
    <section class="card field" aria-label="Format">
      <h2>Restore as</h2>
      <Segmented
        label="Restore as"
        choices={formatsFor(info)}
        value={entries[0]?.choices.format}
        onChange={(format) => queue.choose(entries, { format })}
      />
    </section>
  );
}
