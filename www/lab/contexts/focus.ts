import type { Offset, Step, Trace, Vote } from "../reports.ts";
import type { LabState } from "../state.ts";

/** The one context of a trace that the pictures show. */
export interface Focus {
  step: number;
  vote: number;
  offsets: readonly Offset[];
  /** Set when the context is made of one plane's bits, not of whole colours. */
  plane: number | undefined;
}

export function costOf({ probability }: Step): number {
  return -Math.log2(probability);
}

/** What a vote adds to the mixer's sum: its weight times its log-odds. */
export function pullOf({ probability, weight }: Vote): number {
  const chance = Math.min(Math.max(probability, 1e-6), 1 - 1e-6);
  return weight * Math.log(chance / (1 - chance));
}

function placeOfGreatest(values: readonly number[]): number {
  return values.indexOf(Math.max(...values));
}

/** Until the visitor chooses: the top of a ladder, or else the dearest step and its strongest drawable vote. */
export function focusOf({ steps }: Trace, state: Pick<LabState, "step" | "vote">): Focus {
  const usual = steps[0]?.kind === "rung" ? 0 : placeOfGreatest(steps.map(costOf));
  const step = steps[state.step] ? state.step : usual;
  const chosen = steps[step];
  if (chosen?.kind !== "question") {
    return {
      step,
      vote: -1,
      offsets: chosen?.offsets ?? [],
      plane: chosen?.kind === "counted" ? chosen.plane : undefined,
    };
  }
  const { votes } = chosen;
  const strongest = placeOfGreatest(
    votes.map((vote) => (vote.offsets.length > 0 ? Math.abs(pullOf(vote)) : -1)),
  );
  const vote = votes[state.vote] ? state.vote : strongest;
  return { step, vote, offsets: votes[vote]?.offsets ?? [], plane: undefined };
}
