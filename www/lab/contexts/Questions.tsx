import type { JSX } from "preact";
import type { Question } from "../reports.ts";
import { number, percent } from "../shared/numbers.ts";
import { Swatch } from "../shared/Swatch.tsx";
import { pullOf } from "./focus.ts";
import { StepCard, type StepsProps } from "./StepCard.tsx";

const MOST_SWATCHES = 16;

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
            title={question.question}
            outcome={`${question.answer ? "Yes" : "No"}, at ${percent(question.probability)}`}
            {...focusing}
          >
            <p class="lab-chips lab-note">
              Yes for
              {question.yesSymbols.slice(0, MOST_SWATCHES).map((symbol) => (
                <Swatch key={symbol} colour={trace.colours[symbol]} />
              ))}
              <span class="visually-hidden">
                colour {question.yesSymbols.slice(0, MOST_SWATCHES).join(", ")}
              </span>
              {question.yesSymbols.length > MOST_SWATCHES &&
                ` and ${question.yesSymbols.length - MOST_SWATCHES} more`}
            </p>
            {at === focusing.focus.step && <Votes question={question} {...focusing} />}
          </StepCard>
        ))}
      </ol>
      <p class="lab-note">
        A vote’s pull is its weight times its log-odds; the mixer adds up the pulls. Press a question to see
        its votes, and a context to see it on the pictures.
      </p>
    </>
  );
}

function Votes({
  question,
  focus,
  onFocus,
}: Omit<StepsProps, "trace"> & { question: Question }): JSX.Element {
  const { votes } = question;
  if (votes.length === 0) return <p class="lab-note">One counter answered this question, with no mixing.</p>;
  const strongest = Math.max(...votes.map((vote) => Math.abs(pullOf(vote))), 0.01);
  return (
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
        {votes.map((vote, at) => {
          const pull = pullOf(vote);
          const length = (50 * Math.abs(pull)) / strongest;
          return (
            <tr key={at}>
              <th scope="row">
                <button
                  type="button"
                  aria-pressed={at === focus.vote}
                  onClick={() => onFocus({ step: focus.step, vote: at })}
                >
                  {vote.name}
                </button>
              </th>
              <td>{percent(vote.probability)}</td>
              <td>{number(vote.weight, 2)}</td>
              <td>
                <span class="lab-pull" role="img" aria-label={number(pull, 2)}>
                  <span
                    data-yes={pull > 0}
                    style={{ left: `${pull > 0 ? 50 : 50 - length}%`, width: `${length}%` }}
                  />
                </span>
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
