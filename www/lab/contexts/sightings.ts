// Why PPM's counts are not simply the number of times that a context has occurred.

import { plural } from "../../ui/format.ts";
import { number, sum } from "../../ui/numbers.ts";
import type { Rung } from "../reports.ts";
import type { LabState } from "../state.ts";

const MOST_TERMS = 4;

function sightingsOf(count: number, state: LabState): number {
  return state.escape === "d" ? Math.ceil(count / 2) : count;
}

/** Nothing, if each count is its number of sightings. */
export function explainCounts({ counts, order }: Rung, state: LabState): string | undefined {
  const largest = counts.map(({ count }) => count).toSorted((a, b) => b - a);
  const doubled = largest.filter((count) => count > 1).slice(0, 2);
  if (state.escape !== "d" || order < 0 || doubled.length === 0) return undefined;
  const examples = doubled.map(
    (count) => `${number(count)} means seen ${plural(sightingsOf(count, state), "time")}`,
  );
  return `Method D counts a colour’s first sighting as 1 and each later one as 2, so ${examples.join(", and ")}.`;
}

/** Ties a rung's counts to the number of earlier places with its context. */
export function explainPlaces(rung: Rung, places: number, state: LabState): string | undefined {
  const sightings = rung.counts.map(({ count }) => sightingsOf(count, state)).toSorted((a, b) => b - a);
  const total = sum(sightings);
  if (places === 0 && total === 0) return undefined;
  const terms =
    sightings.length > 1 && sightings.length <= MOST_TERMS
      ? `${sightings.map((n) => number(n)).join(" + ")} = `
      : "";
  const counted = `Order ${rung.order}’s counts stand for ${terms}${plural(total, "sighting")}`;
  if (total === places) return `${counted}, one for each place before.`;
  const cause =
    state.counting === "single" && rung.order < Number(state.order)
      ? "with single counting, it learns only from the pixels that the longer contexts failed on"
      : "counts are halved when they grow large, and forgotten when the model’s memory is full";
  return `${counted}, not ${number(places)}: ${cause}.`;
}
