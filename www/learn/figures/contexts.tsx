import type { JSX } from "preact";
import { Bar } from "../../lab/shared/Panel.tsx";
import { plural } from "../../ui/format.ts";
import { bits, sum } from "../../ui/numbers.ts";
import { sharesContext, type Visit, visitsUnderPpm } from "../coders.ts";
import { Board, Picker } from "../parts/Board.tsx";
import { Colour, Glyph } from "../parts/colours.tsx";
import { Reading, Slider } from "../parts/controls.tsx";
import { Piles } from "../parts/Piles.tsx";
import { bestOf, neighbourOf, offCentre, PIXELS, type Picture } from "../pictures.ts";
import { figure } from "./figure.ts";

export function neighboursOf({ at, rung }: Visit): (number | undefined)[] {
  return rung.offsets.map((offset) => neighbourOf(at, offset));
}

export function timesSeen({ counts }: Visit): number {
  return sum(counts.map(({ count }) => count));
}

export function ContextHead({ visit, words }: { visit: Visit; words: string }): JSX.Element {
  return (
    <p class="learn-context">
      <Glyph offsets={visit.rung.offsets} indices={visit.context} /> <span>{words}</span>
    </p>
  );
}

/** The picture as far as the scan has come, with the pixel and its context framed. */
export function ScanPicker({
  visit,
  ...picker
}: {
  picture: Picture;
  visit: Visit;
  dotted: readonly number[];
  onPick(at: number): void;
}): JSX.Element {
  return (
    <Picker
      label="Your picture"
      framed={visit.at}
      neighbours={neighboursOf(visit)}
      isFaded={(at) => at > visit.at}
      {...picker}
    />
  );
}

/** A pixel on an edge, whose context has been seen a few times and predicts it. */
function easyCase(visits: readonly Visit[]): number {
  return bestOf((at) => {
    const visit = visits[at] as Visit;
    const [isEdge, isFound] = [new Set(visit.context).size > 1, visit.rung.outcome === "found"];
    return (
      2 * Number(isFound) +
      Number(isEdge) +
      Math.min(timesSeen(visit), 5) / 5 -
      offCentre(at) -
      Number(neighboursOf(visit).includes(undefined))
    );
  });
}

export const context = figure({
  title: "Where has this context come before?",
  hint: "Pick a pixel",
  load: (picture, task) => visitsUnderPpm(picture, task),
  values: (visits) => [0, easyCase(visits), PIXELS - 1],
  View({ picture, data: visits, value, onChange }) {
    const visit = visits[value] as Visit;
    const earlier = visits.slice(0, value).filter((other) => sharesContext(other, visit));
    return (
      <div class="learn-pair">
        <ScanPicker picture={picture} visit={visit} dotted={earlier.map(({ at }) => at)} onPick={onChange} />
        <div class="stack">
          <ContextHead
            visit={visit}
            words={earlier.length > 0 ? "has been followed by" : "has no counts yet"}
          />
          <Piles label="What followed" piles={visit.counts} />
          <Reading>
            {earlier.length > 0
              ? `This context has come ${plural(earlier.length, "time")} before, at the ${earlier.length > 1 ? "dots" : "dot"}.`
              : "This context has not come before."}{" "}
            Faded pixels are still to come.
            {neighboursOf(visit).includes(undefined) &&
              " A neighbour beyond the edge counts as the colour of the very first pixel."}
          </Reading>
        </div>
      </div>
    );
  },
});

/** The visits to a context that comes often, and is followed by two or three colours. */
function tellingContext(visits: readonly Visit[]): Visit[] {
  const groups = visits.map((visit) => visits.filter((other) => sharesContext(other, visit)));
  const best = bestOf((at) => {
    const group = groups[at] ?? [];
    const colours = new Set(group.map(({ index }) => index)).size;
    return Math.min(group.length, 30) + 12 * Math.min(colours, 2) - 6 * Math.max(colours, 3);
  });
  return groups[best] ?? [];
}

/** The coder's counts before a visit, and that pixel on top. */
function countsAfter({ counts, index }: Visit): Visit["counts"] {
  const isNew = !counts.some((pile) => pile.index === index);
  return [...counts, ...(isNew ? [{ index, count: 0 }] : [])].map((pile) => ({
    ...pile,
    count: pile.count + Number(pile.index === index),
  }));
}

export const counts = figure({
  title: "One context learns",
  hint: "Play the scan",
  load: async (picture, task) => tellingContext(await visitsUnderPpm(picture, task)),
  values: (visits) => [0, (visits[Math.min(4, visits.length - 1)]?.at ?? 0) + 1, PIXELS],
  View({ picture, data: visits, value, onChange }) {
    const past = visits.filter(({ at }) => at < value);
    const [first, latest, last] = [visits[0], past.at(-1), visits.at(-1)] as [
      Visit,
      Visit | undefined,
      Visit,
    ];
    const now = latest ? countsAfter(latest) : [];
    const dearest = Math.max(...visits.map((visit) => visit.bits));
    return (
      <>
        <div class="learn-pair">
          <Board
            picture={picture}
            label="The scan"
            framed={value > 0 ? value - 1 : undefined}
            dotted={past.map(({ at }) => at)}
            isFaded={(at) => at >= value}
          />
          <div class="stack">
            <ContextHead visit={first} words="has been followed by" />
            <Piles
              label="What followed"
              piles={countsAfter(last).map(({ index, count: room }) => ({
                index,
                room,
                count: now.find((pile) => pile.index === index)?.count ?? 0,
                isMarked: index === latest?.index,
              }))}
            />
            <div class="learn-history" role="img" aria-label="What each visit has cost">
              {visits.map(({ at, bits }) => (
                <i key={at} hidden={at >= value} style={{ height: `${(100 * bits) / dearest}%` }} />
              ))}
              <span>what each visit cost</span>
            </div>
          </div>
        </div>
        <Slider
          label="Pixels coded"
          text={String(value)}
          max={PIXELS}
          value={value}
          onChange={onChange}
          dwellMs={(done) => (latest?.at === done - 1 ? Math.min(6000 / visits.length, 400) : 25)}
        />
        <Reading>
          {latest ? (
            <>
              Visit {past.length} was <Colour index={latest.index} />, which had come{" "}
              {latest.counts.find(({ index }) => index === latest.index)?.count ?? 0} of{" "}
              {plural(timesSeen(latest), "time")}. It cost <b>{bits(latest.bits)}</b>.
            </>
          ) : (
            "The scan has not met this context yet."
          )}
        </Reading>
      </>
    );
  },
});

const ORDERS = ["0", "1", "2", "3", "4", "5", "6"] as const;

export const orders = figure({
  title: "Longer contexts are rarer",
  hint: "Slide the order",
  load: (picture, task) => Promise.all(ORDERS.map((order) => visitsUnderPpm(picture, task, { order }))),
  values: () => [0, 2, ORDERS.length - 1],
  View({ picture, data, value, onChange }) {
    const visits = data[value] ?? [];
    const fresh = visits.filter((visit) => timesSeen(visit) === 0).map(({ at }) => at);
    const known = visits.filter((visit) => timesSeen(visit) > 0);
    const favoured = known.filter(
      ({ counts, index }) => counts.toSorted((a, b) => b.count - a.count)[0]?.index === index,
    );
    const tally = [
      ["Favourite was right", favoured.length],
      ["Favourite was wrong", known.length - favoured.length],
      ["Context was new", fresh.length],
    ] as const;
    return (
      <>
        <div class="learn-pair">
          <Board
            picture={picture}
            label="Your picture, with a dot on each pixel whose context was new"
            dotted={fresh}
          />
          <div class="stack">
            <p class="learn-context">
              <Glyph offsets={visits[0]?.rung.offsets ?? []} /> <span>{plural(value, "neighbour")}</span>
            </p>
            <ul class="learn-scores" aria-label="The pixels">
              {tally.map(([name, count], at) => (
                <li key={name} data-marked={at === 2}>
                  <span>{name}</span> <b>{count}</b>
                  <Bar share={count / PIXELS} />
                </li>
              ))}
            </ul>
          </div>
        </div>
        <Slider
          label="Order"
          text={String(value)}
          max={ORDERS.length - 1}
          value={value}
          onChange={onChange}
        />
        <Reading>
          At order {value}, <b>{plural(fresh.length, "pixel")}</b> met a context with no counts at all: see
          the {fresh.length > 1 ? "dots" : "dot"}.
        </Reading>
      </>
    );
  },
});
