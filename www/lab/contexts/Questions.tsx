import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { number, percent } from "../../ui/numbers.ts";
import type { Question, Trace } from "../reports.ts";
import { Swatch } from "../shared/Swatch.tsx";
import { pullOf } from "./focus.ts";
import { StepCard, type StepsProps } from "./StepCard.tsx";

const MOST_SWATCHES = 4;
const USUAL_VOTES = 8;

const ABOUT_VOTES = `A vote’s pull is its weight times its log-odds; the mixer adds up the pulls. Press a question to see
its votes, and a context to see its neighbours on the pictures. Some contexts use other clues as well, which the
pictures leave out.`;

const NO_VOTES = `No votes were taken for this pixel. To save time, mix skips them where it is already sure, most of
all at the Fast effort. Try a pixel on an edge, or Next surprise.`;

/** The questions that `mix` asked about a pixel. The chosen one shows its votes. */
export function Questions({ trace, ...focusing }: StepsProps): JSX.Element {
  const questions = trace.steps.filter((step) => step.kind === "question");
  return (
    <>
      <ol class="lab-steps" aria-label="The questions">
        {questions.map((question, at) => (
          <StepCard
            key={at}
            step={question}
            at={at}
            title={
              <>
                {question.question}
                <YesColours symbols={question.yesSymbols} trace={trace} />
              </>
            }
            outcome={`${question.answer ? "Yes" : "No"}, at ${percent(question.probability)}`}
            {...focusing}
          >
            {at === focusing.focus?.step && <Votes question={question} {...focusing} />}
          </StepCard>
        ))}
      </ol>
      {questions.some(({ votes }) => votes.length > 0) ? (
        <p class="lab-note">{ABOUT_VOTES}</p>
      ) : (
        <p class="notice">{NO_VOTES}</p>
      )}
    </>
  );
}

/** The colours for which the answer is yes. */
export function YesColours({ symbols, trace }: { symbols: readonly number[]; trace: Trace }): JSX.Element {
  const stride = Math.ceil(symbols.length / MOST_SWATCHES);
  const shown = symbols.filter((_, at) => at % stride === 0);
  return (
    <>
      {shown.map((symbol) => (
        <Swatch key={symbol} colour={trace.colours[symbol]} />
      ))}
      <span class="visually-hidden"> Colour {shown.map((symbol) => trace.indices[symbol]).join(", ")} </span>
      {symbols.length > shown.length && <span class="lab-hint">+{symbols.length - shown.length}</span>}
    </>
  );
}

function Votes({
  question,
  focus,
  onFocus,
}: Omit<StepsProps, "trace"> & { question: Question }): JSX.Element {
  const { votes } = question;
  const [showsAll, setShowsAll] = useState(false);
  if (votes.length === 0) return <p class="lab-note">This question was answered with no mixing.</p>;
  const ranked = votes
    .map((vote, at) => ({ vote, at, pull: pullOf(vote) }))
    .sort((a, b) => Math.abs(b.pull) - Math.abs(a.pull));
  const shown = ranked.filter(({ at }, rank) => showsAll || rank < USUAL_VOTES || at === focus?.vote);
  const strongest = Math.max(Math.abs(ranked[0]?.pull ?? 0), 0.01);
  return (
    <>
      <table class="lab-votes">
        <thead>
          <tr>
            <th>Context</th>
            <th>Yes</th>
            <th>Weight</th>
            <th>Pull: no, yes</th>
          </tr>
        </thead>
        <tbody>
          {shown.map(({ vote, at, pull }) => (
            <tr key={at}>
              <th scope="row">
                <button
                  type="button"
                  aria-pressed={at === focus?.vote}
                  onClick={() => onFocus?.({ step: focus?.step, vote: at })}
                >
                  {vote.name}
                </button>
              </th>
              <td>{percent(vote.probability)}</td>
              <td>{number(vote.weight, 2)}</td>
              <td>
                <Pull pull={pull} strongest={strongest} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {(showsAll || shown.length < votes.length) && (
        <p class="lab-chips">
          <button type="button" class="lab-more" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? "Only the strongest votes" : `All ${votes.length} votes`}
          </button>
        </p>
      )}
    </>
  );
}

/** A bar from the middle: to the left for no, and to the right for yes. */
export function Pull({ pull, strongest }: { pull: number; strongest: number }): JSX.Element {
  const length = (50 * Math.abs(pull)) / strongest;
  return (
    <span class="lab-pull" role="img" aria-label={number(pull, 2)}>
      <span data-yes={pull > 0} style={{ left: `${pull > 0 ? 50 : 50 - length}%`, width: `${length}%` }} />
    </span>
  );
}
