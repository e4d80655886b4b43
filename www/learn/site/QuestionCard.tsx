import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { Failure } from "../../lab/shared/Panel.tsx";
import { useTask } from "../../ui/useTask.ts";
import type { Asked, Question } from "../lessons/lesson.ts";
import type { Picture } from "../pictures.ts";

interface Props {
  question: Question;
  place: number;
  picture: Picture;
  wasAnswered: boolean;
  onRight(): void;
}

export function QuestionCard({ question, place, picture, wasAnswered, onRight }: Props): JSX.Element {
  const asking = useTask((task) => question(picture, task), [picture]);
  const asked = asking.value;
  // A new picture makes a new question, to which the old answers do not belong.
  const [answers, setAnswers] = useState<{ to: Asked; tried: number[] }>();
  const tried = answers && answers.to === asked ? answers.tried : [];
  const last = asked?.options[tried.at(-1) ?? -1];
  const prompt = useId();
  const choose = (to: Asked, at: number): void => {
    setAnswers({ to, tried: [...tried, at] });
    if (to.options[at]?.isRight) onRight();
  };
  return (
    <section class="learn-question card stack" aria-label={`Question ${place}`} aria-busy={asking.isBusy}>
      <h3>
        Question {place} {wasAnswered && <span class="badge good learn-control">Answered</span>}
      </h3>
      {asking.error && (
        <Failure>
          This question could not be worked out: {asking.error}.
          <button type="button" class="button" onClick={asking.retry}>
            Try again
          </button>
        </Failure>
      )}
      {asked && (
        <>
          <p id={prompt}>{asked.prompt}</p>
          {asked.exhibit && <div class="learn-exhibit">{asked.exhibit}</div>}
          <fieldset class="learn-options" aria-labelledby={prompt}>
            {asked.options.map(({ label, isRight }, at) => (
              <button
                key={at}
                type="button"
                class="button"
                data-verdict={tried.includes(at) ? (isRight ? "right" : "wrong") : undefined}
                onClick={() => choose(asked, at)}
              >
                <span>{label}</span>
              </button>
            ))}
          </fieldset>
        </>
      )}
      <p class="learn-verdict" role="status" data-right={last?.isRight}>
        {last && (
          <>
            <b>{last.isRight ? "Right." : "Not quite."}</b> {last.isRight ? asked?.explanation : last.hint}
          </>
        )}
      </p>
    </section>
  );
}
