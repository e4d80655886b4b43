import type { JSX } from "preact";
import { Rungs } from "../../lab/contexts/Ladder.tsx";
import type { Trace } from "../../lab/reports.ts";
import { pointAt } from "../../lab/shared/pixels.ts";
import { bits, number, percent, sum } from "../../ui/numbers.ts";
import { ppm, rungsOf, type Visit, visitsOf } from "../coders.ts";
import { Board } from "../parts/Board.tsx";
import { Colour } from "../parts/colours.tsx";
import { Reading, Switch } from "../parts/controls.tsx";
import { Piles } from "../parts/Piles.tsx";
import { bestOf, neighbourOf, offCentre, PIXELS, type Picture } from "../pictures.ts";
import { ContextHead, neighboursOf, ScanPicker, timesSeen } from "./contexts.tsx";
import { figure } from "./figure.ts";

/** A pixel with one escape, from a context with a few counts, that the next rung then finds. */
export function plainEscape(traces: readonly Trace[], except?: number): number {
  return bestOf((at) => {
    const [top, ...lower] = rungsOf(traces[at]);
    const seen = sum(top?.counts.map(({ count }) => count) ?? []);
    const escapes = [top, ...lower].some((rung) => rung?.outcome === "escaped");
    const isInside = neighbourOf(at, [-1, -1]) !== undefined;
    const merits = [
      8 * Number(escapes),
      4 * Number(top?.outcome === "escaped"),
      -lower.length,
      Number(isInside),
      Math.min(seen, 6) / 6,
    ];
    return sum(merits) - offCentre(at) - (at === except ? 4 : 0);
  });
}

function escapesIn(traces: readonly Trace[]): number[] {
  return traces.flatMap((trace, at) => (rungsOf(trace)[0]?.outcome === "escaped" ? [at] : []));
}

export const escapeShare = figure({
  title: "A share for “none of these”",
  hint: "Pick a pixel; dotted ones escape",
  load: (picture, task) => ppm(picture, task).scan(),
  values: (traces) => [0, plainEscape(traces), PIXELS - 1],
  View({ picture, data: traces, value, onChange }) {
    const visit = visitsOf(picture, traces)[value] as Visit;
    const { outcome, escapeWeight, probability } = visit.rung;
    const piles = [
      ...visit.counts.map((pile) => ({ ...pile, isMarked: pile.index === visit.index })),
      ...(escapeWeight > 0 ? [{ count: escapeWeight, isMarked: outcome === "escaped" }] : []),
    ];
    const blocks = `${piles.find(({ isMarked }) => isMarked)?.count} of the ${timesSeen(visit) + escapeWeight} blocks, or ${percent(probability)}`;
    const cost = <b>{bits(-Math.log2(probability))}</b>;
    return (
      <div class="learn-pair">
        <ScanPicker picture={picture} visit={visit} dotted={escapesIn(traces)} onPick={onChange} />
        <div class="stack">
          <ContextHead
            visit={visit}
            words={piles.length > 0 ? "has been followed by" : "has no counts yet"}
          />
          <Piles label="What followed" piles={piles} />
          <Reading>
            The pixel is <Colour index={visit.index} />
            {outcome === "found" && (
              <>
                , which has {blocks}. It costs {cost}, with no escape.
              </>
            )}
            {outcome === "escaped" && (
              <>
                , which has no pile here. So the encoder sends the escape, which has {blocks}, and costs{" "}
                {cost}.
              </>
            )}
            {outcome === "skipped" &&
              ". This context is new, as the decoder can see for itself, so no escape need be sent."}
          </Reading>
        </div>
      </div>
    );
  },
});

function Climb({
  picture,
  traces,
  at,
}: {
  picture: Picture;
  traces: readonly Trace[];
  at: number;
}): JSX.Element {
  return <Rungs image={picture} trace={traces[at] as Trace} point={pointAt(picture, at)} />;
}

function sumOf(trace: Trace): JSX.Element {
  const costs = rungsOf(trace)
    .filter(({ outcome }) => outcome !== "skipped")
    .map(({ probability }) => number(-Math.log2(probability), 2));
  const addsUp = number(sum(costs.map(Number)), 2) === number(trace.bits, 2);
  return (
    <>
      {costs.length > 1 && `${costs.join(" + ")} ${addsUp ? "=" : "≈"} `}
      <b>{bits(trace.bits)}</b>
    </>
  );
}

export const ladder = figure({
  title: "Down the ladder",
  hint: "Pick a pixel; dotted ones escape",
  load: (picture, task) => ppm(picture, task, { exclusion: "lazy" }).scan(),
  values: (traces) => [0, plainEscape(traces), PIXELS - 1],
  View({ picture, data: traces, value, onChange }) {
    const visit = visitsOf(picture, traces)[value] as Visit;
    const trace = traces[value] as Trace;
    return (
      <>
        <div class="learn-pair learn-small">
          <ScanPicker picture={picture} visit={visit} dotted={escapesIn(traces)} onPick={onChange} />
          <Climb picture={picture} traces={traces} at={value} />
        </div>
        <Reading>
          The pixel is <Colour index={visit.index} />. It is found at order{" "}
          {number(rungsOf(trace).at(-1)?.order ?? 0)}, and costs {sumOf(trace)}.
        </Reading>
      </>
    );
  },
});

export const exclusion = figure({
  title: "Striking out what has failed",
  hint: "Switch exclusion on",
  load: (picture, task) =>
    Promise.all([ppm(picture, task, { exclusion: "lazy" }).scan(), ppm(picture, task).scan()]),
  values: () => [0, 0, 1],
  View({ picture, data: [without, withIt], value, onChange }) {
    const [at, traces] = [plainEscape(without), value ? withIt : without];
    const total = (all: readonly Trace[]): string => number(sum(all.map((trace) => trace.bits)));
    const visit = visitsOf(picture, traces)[at] as Visit;
    return (
      <>
        <Switch
          label="Exclusion"
          captions={["Without exclusion", "With exclusion"]}
          value={value}
          onChange={onChange}
        />
        <div class="learn-pair learn-small learn-optional">
          <Board
            picture={picture}
            label="Your picture"
            framed={at}
            neighbours={neighboursOf(visit)}
            isFaded={(other) => other > at}
          />
          <Climb picture={picture} traces={traces} at={at} />
        </div>
        <Reading>
          The <Colour index={visit.index} /> pixel costs {sumOf(traces[at] as Trace)}. The whole picture costs{" "}
          <b>{total(traces)} bits</b>
          {value ? `, against ${total(without)} without exclusion.` : "."}
        </Reading>
      </>
    );
  },
});
