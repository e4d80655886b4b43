// The site's Learn view: the lessons in order, on one picture that the reader draws.

import type { JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { formatDrawing, parseDrawing } from "../lab/drawing.ts";
import { Styled } from "../lab/shared/Styled.tsx";
import { FIGURE_STYLES } from "./figures/FigureCard.tsx";
import { LESSONS } from "./lessons/index.ts";
import type { Lesson } from "./lessons/lesson.ts";
import { BOAT, type Picture } from "./pictures.ts";
import { hashOf, useAddress } from "./site/address.ts";
import { LessonPage } from "./site/LessonPage.tsx";
import css from "./site/learn.css?inline";
import { isDone, useProgress } from "./site/progress.ts";
import questions from "./site/question.css?inline";
import { Rail } from "./site/Rail.tsx";

const STYLES = [...FIGURE_STYLES, css, questions];

export function Learn(): JSX.Element {
  const [address, visit, amend] = useAddress();
  const [progress, updateProgress] = useProgress();
  const named = (id: string | undefined): Lesson | undefined => LESSONS.find((lesson) => lesson.id === id);
  const lesson = named(address.lesson) ?? named(progress.lesson) ?? LESSONS[0];
  useLayoutEffect(() => {
    updateProgress(() => ({ lesson: lesson.id }));
    if (address.lesson !== lesson.id) amend({ ...address, lesson: lesson.id });
  }, [visit]);

  // A link's picture is only borrowed. The reader's own is kept until they draw.
  const own = useMemo(() => parseDrawing(progress.picture) ?? BOAT, [progress.picture]);
  const linked = useMemo(() => parseDrawing(address.picture ?? ""), [address.picture]);
  const picture = linked ?? own;
  const giveBack = (): void => amend({ lesson: lesson.id });
  const onDraw = (drawn: Picture): void => {
    updateProgress(() => ({ picture: formatDrawing(drawn) }));
    if (address.picture) giveBack();
  };

  const linkTo = ({ id }: Lesson): string => hashOf({ lesson: id, picture: linked && address.picture });
  const [previous, next] = [-1, 1].map((step) => LESSONS[LESSONS.indexOf(lesson) + step]);
  const done = LESSONS.filter((lesson) => isDone(lesson, progress)).length;

  return (
    <Styled css={STYLES} class="learn">
      <Rail lesson={lesson} progress={progress} linkTo={linkTo} picture={picture} onDraw={onDraw} />
      <div class="stack">
        {address.picture && !linked && (
          <p class="notice warn" role="status">
            The picture in this link is cut short or damaged, so yours stands in for it. Ask for the link
            again.
          </p>
        )}
        {linked && progress.picture && formatDrawing(linked) !== progress.picture && (
          <p class="notice row learn-control" role="status">
            This picture came with the link. If you draw on it, it replaces yours.
            <button type="button" class="button" onClick={giveBack}>
              Back to my picture
            </button>
          </p>
        )}
        <LessonPage
          key={visit}
          lesson={lesson}
          address={address}
          takesFocus={visit > 0}
          picture={picture}
          progress={progress}
          onDraw={onDraw}
          onAnswer={(key) =>
            updateProgress(({ answered }) => ({ answered: [...new Set([...answered, key])] }))
          }
        >
          <nav class="learn-turn learn-control" aria-label="Other lessons">
            {previous && (
              <a class="button large" href={linkTo(previous)}>
                Back
              </a>
            )}
            <a class="button primary" href={next ? linkTo(next) : "#compress"}>
              {next ? `Next: ${next.title}` : "Compress an image of your own"}
            </a>
          </nav>
          <p class="muted row learn-control">
            {done === LESSONS.length
              ? "You have finished the course."
              : `${done} of ${LESSONS.length} lessons done.`}{" "}
            {progress.isKept
              ? "Your picture and progress stay on this device."
              : "This browser lets the page store nothing, so your progress ends when you close it."}
            {progress.answered.length > 0 && (
              <button type="button" class="button" onClick={() => updateProgress(() => ({ answered: [] }))}>
                Forget my answers
              </button>
            )}
          </p>
        </LessonPage>
      </div>
    </Styled>
  );
}
