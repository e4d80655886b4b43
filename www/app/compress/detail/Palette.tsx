import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { IndexedImage } from "../../../lib/index.ts";
import { cssColour, entryOf } from "../../../ui/colours.ts";
import { plural } from "../../../ui/format.ts";
import { number, range } from "../../../ui/numbers.ts";
import { useTask } from "../../../ui/useTask.ts";
import { detailPool } from "./workers.ts";

function hexOf(colour: readonly number[]): string {
  const digits = colour.map((sample) => sample.toString(16).padStart(2, "0")).join("");
  return `#${digits.replace(/ff$/, "")}`;
}

/** `of` ends the heading, for one picture among several. */
export function Palette({ image, of }: { image: IndexedImage; of: string }): JSX.Element {
  const counting = useTask((task) => detailPool.run("countIndices", [image.indices], task), [image]);
  const counts = counting.isBusy ? undefined : counting.value;
  const entries = range(image.palette.length / 4);
  const unused = entries.filter((index) => counts?.[index] === 0).length;
  const items = useMemo(
    () =>
      entries.map((index) => {
        const colour = entryOf(image, index);
        return (
          <li key={index} title={`Index ${index}`}>
            <span class="swatch">
              <span style={{ background: cssColour(colour) }} />
            </span>
            <code>{hexOf(colour)}</code>
            <span>{counts ? number(counts[index] ?? 0) : "…"}</span>
          </li>
        );
      }),
    [image, counts],
  );
  return (
    <section class="card stack" aria-labelledby="palette-title">
      <header>
        <h2 id="palette-title">Palette{of}</h2>
        <p class="muted">
          {plural(entries.length, "colour")}
          {unused > 0 && `, ${unused} of them unused`}, in order, with the number of pixels in each.
        </p>
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long palette scrolls, and keys must reach it */}
      <ol class="palette" aria-label="Palette entries" tabIndex={0}>
        {items}
      </ol>
    </section>
  );
}
