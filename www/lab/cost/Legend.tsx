import type { JSX } from "preact";
import { cssColour, entryOf } from "../../ui/colours.ts";
import { range } from "../../ui/numbers.ts";
import { type Scale, tickLabel } from "./heat.ts";

const STOPS = 31;

export function Legend({ scale, words }: { scale: Scale; words: readonly string[] }): JSX.Element {
  const last = scale.palette.length / 4 - 1;
  const stops = range(STOPS).map((stop) =>
    cssColour(entryOf(scale, Math.round((stop * last) / (STOPS - 1)))),
  );
  return (
    <div class="lab-legend" role="img" aria-label={`Colour scale: ${words.join(", ")}`}>
      <div class="lab-ramp" style={{ background: `linear-gradient(to right, ${stops.join()})` }} />
      <div class="lab-ticks">
        {scale.ticks.map((tick) => (
          <span key={tick} style={{ left: `${100 * scale.place(tick)}%` }}>
            {tickLabel(tick)}
          </span>
        ))}
      </div>
      <div class="lab-legend-words">
        {words.map((word) => (
          <span key={word}>{word}</span>
        ))}
      </div>
    </div>
  );
}
