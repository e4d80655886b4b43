import { pullOf } from "../../lab/contexts/focus.ts";
import { Pull } from "../../lab/contexts/Questions.tsx";
import { COST_SCALE, COST_WORDS, heatMap } from "../../lab/cost/heat.ts";
import { Legend } from "../../lab/cost/Legend.tsx";
import type { Question, Trace, Vote } from "../../lab/reports.ts";
import { plural } from "../../ui/format.ts";
import { bits, number, percent, range, sum } from "../../ui/numbers.ts";
import { mix, orderZero, ppm, scanWithMix } from "../coders.ts";
import { Board, Picker } from "../parts/Board.tsx";
import { Colour, Glyph } from "../parts/colours.tsx";
import { Reading, Slider, Switch } from "../parts/controls.tsx";
import { Scores } from "../parts/Scores.tsx";
import { bestOf, offCentre, PIXELS, type Picture, PLAIN_BITS } from "../pictures.ts";
import { figure } from "./figure.ts";

const VOTERS_SHOWN = 6;
/** The names of the contexts that are made of neighbours and nothing else. */
const NEIGHBOURS_ONLY = /^(nearest \d+|(left|above|two) [a-z ]+)$/;

/** The questions on which votes were taken. */
function ballotsOf(trace: Trace | undefined): Question[] {
  return (
    trace?.steps.filter((step) => step.kind === "question").filter(({ votes }) => votes.length > 0) ?? []
  );
}

/** The first few votes from contexts that a newcomer knows. They are the same contexts at every pixel. */
export function votersOf(trace: Trace | undefined, ballot = ballotsOf(trace)[0]): Vote[] {
  return ballot?.votes.filter(({ name }) => NEIGHBOURS_ONLY.test(name)).slice(0, VOTERS_SHOWN) ?? [];
}

/** A pixel on which the contexts disagree, and that one question settles. */
export function disputed(traces: readonly Trace[], except?: number): number {
  return bestOf((at) => {
    const [trace, pulls] = [traces[at], votersOf(traces[at]).map(pullOf)];
    if (pulls.length === 0) return -9;
    const dispute = Math.min(Math.max(...pulls), -Math.min(...pulls), 0.3);
    const isSettled = trace?.steps.length === 1 && trace.bits < 1;
    // A weight below 0 pulls against its own vote, which is a poor first sight.
    const contrary = sum(votersOf(trace).map((vote) => (vote.weight < 0 ? Math.abs(pullOf(vote)) : 0)));
    return 30 * (dispute - contrary) + 2 * Number(isSettled) - offCentre(at) - (at === except ? 8 : 0);
  });
}

export async function hasNoVotes(picture: Picture): Promise<string | undefined> {
  const hasVotes = (await scanWithMix(picture)).some((trace) => votersOf(trace).length > 0);
  return hasVotes ? undefined : "mix can predict nothing in your picture and stores it with no votes";
}

export const votes = figure({
  objection: hasNoVotes,
  title: "The contexts vote",
  hint: "Pick a pixel",
  load: scanWithMix,
  values: (traces) => [0, disputed(traces), PIXELS - 1],
  View({ picture, data: traces, value, onChange }) {
    const trace = traces[value] as Trace;
    const [[ballot], voters] = [ballotsOf(trace), votersOf(trace)];
    const others = ballot?.votes.filter((vote) => !voters.includes(vote)) ?? [];
    const rest = sum(others.map(pullOf));
    const total = rest + sum(voters.map(pullOf));
    const strongest = Math.max(...[rest, total, ...voters.map(pullOf)].map(Math.abs), 0.01);
    const asked = ballot?.yesSymbols.map((symbol) => trace.indices[symbol] ?? 0) ?? [];
    return (
      <>
        <div class="learn-pair learn-small">
          <Picker
            picture={picture}
            label="Your picture"
            framed={value}
            isFaded={(at) => at > value}
            onPick={onChange}
          />
          {ballot ? (
            <table class="lab-votes learn-votes">
              <caption>
                Is it{" "}
                {asked.map((index, at) => (
                  <span key={index}>
                    {at > 0 && " or "}
                    <Colour index={index} />
                  </span>
                ))}
                ?
              </caption>
              <thead>
                <tr>
                  <th>Context</th>
                  <th>Vote</th>
                  <th>Weight</th>
                  <th>no | yes</th>
                </tr>
              </thead>
              <tbody>
                {voters.map((vote) => (
                  <tr key={vote.name}>
                    <th scope="row">
                      <span class="learn-context">
                        <Glyph offsets={vote.offsets} /> {vote.name}
                      </span>
                    </th>
                    <td>{percent(vote.probability)}</td>
                    <td>{number(vote.weight, 2)}</td>
                    <td>
                      <Pull pull={pullOf(vote)} strongest={strongest} />
                    </td>
                  </tr>
                ))}
                <tr>
                  <th scope="row" colSpan={3}>
                    {plural(others.length, "more voter")}, together
                  </th>
                  <td>
                    <Pull pull={rest} strongest={strongest} />
                  </td>
                </tr>
              </tbody>
              <tfoot>
                <tr>
                  <th scope="row">All of them, mixed</th>
                  <td>{percent(ballot.answer ? ballot.probability : 1 - ballot.probability)}</td>
                  <td />
                  <td>
                    <Pull pull={total} strongest={strongest} />
                  </td>
                </tr>
              </tfoot>
            </table>
          ) : (
            <p class="notice">
              No vote was taken here: mix was sure enough to save the time. Try a pixel on an edge.
            </p>
          )}
        </div>
        <Reading>
          The pixel is <Colour index={picture.indices[value] ?? 0} />
          {ballot && `, so the answer is ${ballot.answer ? "yes" : "no"}`}.{" "}
          {trace.steps.length > 1
            ? `It takes ${trace.steps.length} questions in all, which cost `
            : "It costs "}
          <b>{bits(trace.bits)}</b>.
        </Reading>
      </>
    );
  },
});

/** What the voted questions would have cost if only one context had been believed, and what they did cost. */
function trials(traces: readonly Trace[]): { name: string; bits: number; costs: number[] }[] {
  const trial = (name: string, chanceOf: (ballot: Question) => number): ReturnType<typeof trials>[number] => {
    const costs = traces.map((trace) => sum(ballotsOf(trace).map((ballot) => -Math.log2(chanceOf(ballot)))));
    return { name, costs, bits: sum(costs) };
  };
  const alone = votersOf(traces.find((trace) => votersOf(trace).length > 0)).map(({ name }) =>
    trial(name, ({ votes, answer }) => {
      const yes = votes.find((vote) => vote.name === name)?.probability ?? 0.5;
      return answer ? yes : 1 - yes;
    }),
  );
  return [...alone, trial("all of them, mixed", ({ probability }) => probability)];
}

export const trust = figure({
  objection: hasNoVotes,
  title: "Trust one context, or ask them all",
  hint: "Slide through the contexts",
  load: async (picture) => trials(await scanWithMix(picture)),
  values: (all) => [0, 0, all.length - 1],
  View({ picture, data: all, value, onChange }) {
    const [chosen, mixed] = [all[value], all.at(-1)] as [(typeof all)[number], (typeof all)[number]];
    const best = Math.min(...all.slice(0, -1).map((trial) => trial.bits));
    return (
      <>
        <div class="learn-pair">
          <div class="learn-heat">
            <Board
              picture={heatMap(picture, COST_SCALE, (at) => chosen.costs[at] ?? 0)}
              label="What each pixel’s questions cost"
            />
            <Legend scale={COST_SCALE} words={COST_WORDS} />
          </div>
          <Scores
            label="The totals"
            scores={all.map((trial) => ({ ...trial, isMarked: trial === chosen }))}
          />
        </div>
        <Slider label="Believe" text={chosen.name} max={all.length - 1} value={value} onChange={onChange} />
        <Reading>
          {chosen === mixed ? (
            <>
              Mixed, the votes cost <b>{number(mixed.bits)} bits</b>. The best of these contexts alone needs{" "}
              {number(best)}.
            </>
          ) : (
            <>
              Believing only “{chosen.name}”, the same questions would cost <b>{number(chosen.bits)} bits</b>.
              Mixed, they cost {number(mixed.bits)}.
            </>
          )}
        </Reading>
      </>
    );
  },
});

export const sizes = figure({
  title: "Where the bits go",
  hint: "Choose a coder",
  async load(picture, task) {
    const maps = await Promise.all([orderZero, ppm, mix].map((coder) => coder(picture, task).costMap()));
    const plain = { pixelBits: Float32Array.from(range(PIXELS), () => PLAIN_BITS / PIXELS), sideBits: 0 };
    return [plain, ...maps].map(({ pixelBits, sideBits }, at) => ({
      name: ["Plain", "Order 0", "PPM", "mix"][at] ?? "",
      bits: sum(pixelBits) + sideBits,
      pixelBits,
    }));
  },
  values: () => [0, 3, 3],
  View({ picture, data: all, value, onChange }) {
    const chosen = all[value] as (typeof all)[number];
    return (
      <>
        <Switch label="Coder" captions={all.map(({ name }) => name)} value={value} onChange={onChange} />
        <div class="learn-pair">
          <div class="learn-heat">
            <Board
              picture={heatMap(picture, COST_SCALE, (at) => chosen.pixelBits[at] ?? 0)}
              label="What each pixel costs"
            />
            <Legend scale={COST_SCALE} words={COST_WORDS} />
          </div>
          <Scores
            label="The totals"
            scores={all.map((coder) => ({ ...coder, isMarked: coder === chosen }))}
          />
        </div>
        <Reading>
          {value === 0 ? "Stored plainly, your pixels take" : `${chosen.name} stores your pixels in`}{" "}
          <b>{number(chosen.bits)} bits</b>
          {value === 0
            ? ": four each, whatever they show."
            : `, which is ${number((100 * chosen.bits) / PLAIN_BITS)}% of their plain size.`}
        </Reading>
      </>
    );
  },
});
