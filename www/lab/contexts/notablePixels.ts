// The pixels that the contexts view goes to by itself.

import type { Coder } from "../coder.ts";
import type { Trace } from "../reports.ts";
import { pointAt } from "../shared/pixels.ts";
import type { Point } from "../state.ts";

/** A pixel is a surprise if it costs this much, or half as much as the dearest one. */
const SURPRISING_BITS = 7;
/** A pixel that costs between these was in some doubt, yet took few questions. */
const DOUBTFUL_BITS = [0.3, 1.5] as const;
const MOST_TRIES = 24;

export interface Costs {
  width: number;
  pixelBits: Float32Array;
}

/** The first such position after this one, going round from the end to the start; or −1. */
function nextAfter({ pixelBits }: Costs, position: number, isWanted: (bits: number) => boolean): number {
  const next = pixelBits.findIndex((bits, at) => at > position && isWanted(bits));
  return next >= 0 ? next : pixelBits.findIndex(isWanted);
}

export function nextSurprise(costs: Costs, { x, y }: Point): Point {
  const least = Math.min(SURPRISING_BITS, costs.pixelBits.reduce((most, bits) => Math.max(most, bits)) / 2);
  return pointAt(
    costs,
    nextAfter(costs, y * costs.width + x, (bits) => bits >= least),
  );
}

/** A copy from within this many pixels is merely a neighbour's. */
const NEARBY = 4;

/**
 * `mix` and `screen` settle most pixels by a short cut. This asks for more: votes, or a colour that no neighbour has
 * and that is copied from a like place.
 */
function showsTheModel({ steps }: Trace): boolean {
  const last = steps.at(-1);
  if (last?.kind === "run" || last?.kind === "choice") return false;
  if (last?.kind !== "candidate")
    return steps.some((step) => step.kind !== "question" || step.votes.length > 0);
  const places = last.sources.flatMap((source) => (source.kind === "pixel" ? [source.place] : []));
  return steps.length === 1 && places.length > 0 && places.every((place) => Math.hypot(...place) > NEARBY);
}

/** The trace of the first pixel from `usual` on that shows the model at work, or else of `usual`. */
export async function openingTrace(
  coder: Coder,
  costs: Costs,
  usual: Point,
): Promise<Trace & { point: Point }> {
  const first = { ...(await coder.trace(usual)), point: usual };
  let [trace, position] = [first, usual.y * costs.width + usual.x];
  for (let tries = 0; !showsTheModel(trace); tries++) {
    position = nextAfter(costs, position, (bits) => bits >= DOUBTFUL_BITS[0] && bits <= DOUBTFUL_BITS[1]);
    if (position < 0 || tries === MOST_TRIES) return first;
    const point = pointAt(costs, position);
    trace = { ...(await coder.trace(point)), point };
  }
  return trace;
}
