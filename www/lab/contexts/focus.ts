import type { Offset, Step, Trace, Vote } from "../reports.ts";
import type { LabState } from "../state.ts";

/** A larger context has seldom occurred anywhere else. */
const FEW_NEIGHBOURS = 6;

/** The one context of a trace that the pictures show. */
export interface Focus {
  step: number;
  vote: number;
  offsets: readonly Offset[];
  /** Set when the context is made of one plane's bits, not of whole colours. */
  plane?: number;
  /** The earlier pixel that the step would copy. */
  copied?: Offset;
  /** The context also holds the pixel's own green. */
  hasGreen?: boolean;
}

export function costOf(step: Step): number {
  return -Math.log2(step.kind === "choice" ? (step.options[step.taken]?.probability ?? 1) : step.probability);
}

/** What a vote adds to the mixer's sum: its weight times its log-odds. */
export function pullOf({ probability, weight }: Vote): number {
  const chance = Math.min(Math.max(probability, 1e-6), 1 - 1e-6);
  return weight * Math.log(chance / (1 - chance));
}

function placeOfGreatest(values: readonly number[]): number {
  return values.indexOf(Math.max(...values));
}

/** Until the visitor chooses: the top of a ladder, or else the dearest step and its strongest vote from a few neighbours. */
export function focusOf({ steps }: Trace, state: Pick<LabState, "step" | "vote">): Focus {
  const usual = steps[0]?.kind === "rung" ? 0 : placeOfGreatest(steps.map(costOf));
  const step = steps[state.step] ? state.step : usual;
  const chosen = steps[step];
  switch (chosen?.kind) {
    case "question": {
      const { votes } = chosen;
      const pulls = votes.map((vote) =>
        vote.offsets.length === 0 ? -2 : vote.offsets.length > FEW_NEIGHBOURS ? -1 : Math.abs(pullOf(vote)),
      );
      const vote = votes[state.vote] ? state.vote : placeOfGreatest(pulls);
      return { step, vote, offsets: votes[vote]?.offsets ?? [] };
    }
    case "candidate": {
      const vote = chosen.sources[state.vote] ? state.vote : 0;
      const source = chosen.sources[vote];
      if (source?.kind === "context")
        return { step, vote, offsets: source.offsets, hasGreen: source.hasGreen };
      return { step, vote, offsets: [], copied: source?.kind === "pixel" ? source.place : undefined };
    }
    case "run":
      return { step, vote: -1, offsets: [], copied: chosen.offset };
    case "counted":
      return { step, vote: -1, offsets: chosen.offsets, plane: chosen.plane };
    default:
      return { step, vote: -1, offsets: chosen?.offsets ?? [] };
  }
}
