import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { number, percent, range, sum } from "../../ui/numbers.ts";
import type { Rung, SymbolCount, Trace } from "../reports.ts";
import { colourAt, type Raster } from "../shared/pixels.ts";
import { Swatch } from "../shared/Swatch.tsx";
import type { LabState, Point } from "../state.ts";
import { Shares, StepCard, type StepsProps } from "./StepCard.tsx";
import { explainCounts } from "./sightings.ts";

const MOST_CHIPS = 21;

const ESCAPES: Record<LabState["escape"], string> = {
  a: "Method A: a colour’s weight is its count, and the escape’s weight is always 1.",
  b: "Method B: a colour’s weight is its count less 1, so it must be seen twice to be predicted. The escape’s weight is the number of colours seen.",
  c: "Method C: a colour’s weight is its count, and the escape’s weight is the number of colours seen.",
  d: "Method D: a colour counts 1 when it is new to a context and 2 each time after. The escape’s weight is the number of colours seen.",
};

const EXCLUSIONS: Record<LabState["exclusion"], string> = {
  full: "Full exclusion: a colour that a longer context offered cannot be the answer, so it is struck out.",
  lazy: "Lazy exclusion: nothing is struck out. That is quicker, but wastes probability on colours that have already failed.",
};

const COUNTINGS: Record<LabState["counting"], string> = {
  single:
    "Single counting: a context counts a pixel only when the ladder comes down to it, so short contexts have counted less than has occurred.",
  full: "Full counting: every order counts every pixel.",
};

interface Props extends StepsProps {
  image: Raster;
  point: Point;
}

/** The rungs, and the rules that they follow. */
export function Ladder({ state, ...props }: Props & { state: LabState }): JSX.Element {
  return (
    <>
      <Rungs
        {...props}
        noteOn={(rung, at) => (at === props.focus?.step ? explainCounts(rung, state) : undefined)}
      />
      <p class="lab-note">
        Beside each colour is its count. Press a rung to see its context on the pictures.
      </p>
      <ul class="lab-note lab-rules">
        <li>{ESCAPES[state.escape]}</li>
        <li>{EXCLUSIONS[state.exclusion]}</li>
        <li>{COUNTINGS[state.counting]}</li>
      </ul>
    </>
  );
}

/** PPM's contexts from the longest down, as they stood before this pixel. */
export function Rungs(props: Props & { noteOn?(rung: Rung, at: number): string | undefined }): JSX.Element {
  const { image, trace, point, noteOn, ...focusing } = props;
  const rungs = trace.steps.filter((step) => step.kind === "rung");
  const unreached = range((rungs.at(-1)?.order ?? -1) + 1, -1).reverse();
  return (
    <ol class="lab-steps" aria-label="The ladder">
      {rungs.map((rung, at) => {
        const note = noteOn?.(rung, at);
        return (
          <StepCard
            key={rung.order}
            step={rung}
            at={at}
            title={
              <>
                Order {number(rung.order)}
                {rung.offsets.map(([x, y]) => (
                  <Swatch
                    key={`${x},${y}`}
                    colour={colourAt(image, point.x + x, point.y + y) ?? trace.colours[0]}
                  />
                ))}
              </>
            }
            outcome={outcomeOf(rung, trace.symbol)}
            {...focusing}
          >
            {rung.counts.length > 0 && <Counts rung={rung} trace={trace} />}
            {note && <p class="lab-note">{note}</p>}
          </StepCard>
        );
      })}
      {unreached.map((order) => (
        <li key={order} class="lab-unreached">
          Order {number(order)} <span>not needed</span>
        </li>
      ))}
    </ol>
  );
}

function outcomeOf({ outcome, counts, escapeWeight, probability }: Rung, symbol: number): string {
  if (outcome === "skipped")
    return counts.length > 0 ? "Nothing to offer, so passed over" : "Never seen before, so passed over";
  const total = escapeWeight + sum(counts.map((count) => (count.excluded ? 0 : count.weight)));
  const weight =
    outcome === "found" ? (counts.find((count) => count.symbol === symbol)?.weight ?? 0) : escapeWeight;
  return `${outcome === "found" ? "Found" : "Escape"}: ${number(weight)} of ${number(total)}, or ${percent(probability)}`;
}

function Counts({ rung, trace }: { rung: Rung; trace: Trace }): JSX.Element {
  const [showsAll, setShowsAll] = useState(false);
  const isCoded = ({ symbol }: SymbolCount): boolean => rung.outcome === "found" && symbol === trace.symbol;
  const counts = rung.counts.toSorted((a, b) => b.count - a.count || a.symbol - b.symbol);
  const shown = counts.filter((count, at) => showsAll || at < MOST_CHIPS || isCoded(count));
  const shares = counts
    .filter((count) => !count.excluded && count.weight > 0)
    .map((count) => ({ weight: count.weight, colour: trace.colours[count.symbol], isCoded: isCoded(count) }));
  const hasEscape = rung.escapeWeight > 0 && rung.outcome !== "skipped";
  if (hasEscape)
    shares.push({ weight: rung.escapeWeight, colour: undefined, isCoded: rung.outcome === "escaped" });

  return (
    <>
      {shares.length > 0 && <Shares shares={shares} />}
      <ul class="lab-chips">
        {shown.map((count) => {
          const Text = count.excluded ? "s" : "span";
          return (
            <li
              key={count.symbol}
              class="lab-count"
              data-coded={isCoded(count)}
              data-excluded={count.excluded}
              title={`Colour ${trace.indices[count.symbol]}`}
            >
              <Swatch colour={trace.colours[count.symbol]} />
              <span class="visually-hidden">
                {count.excluded ? "excluded colour" : "colour"} {trace.indices[count.symbol]}, count{" "}
              </span>
              <Text>
                {number(count.count)}
                {count.weight !== count.count && ` → ${number(count.weight)}`}
              </Text>
            </li>
          );
        })}
        {(showsAll || shown.length < counts.length) && (
          <li>
            <button type="button" class="lab-more" onClick={() => setShowsAll(!showsAll)}>
              {showsAll ? "fewer" : `${counts.length - shown.length} more`}
            </button>
          </li>
        )}
        {hasEscape && (
          <li class="lab-count" data-coded={rung.outcome === "escaped"}>
            <span class="lab-swatch" data-escape="true" /> escape {number(rung.escapeWeight)}
          </li>
        )}
      </ul>
    </>
  );
}
