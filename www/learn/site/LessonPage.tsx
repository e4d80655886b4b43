import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { formatDrawing } from "../../lab/drawing.ts";
import { DRAWING } from "../../lab/site/ImageChooser.tsx";
import { Share } from "../../lab/site/Share.tsx";
import { addressOf } from "../../lab/site/useAddress.ts";
import { DEFAULT_STATE } from "../../lab/state.ts";
import { useTask } from "../../ui/useTask.ts";
import { FigureCard } from "../figures/FigureCard.tsx";
import { FIGURES, type FigureName, parseValue } from "../figures/index.ts";
import { LESSONS } from "../lessons/index.ts";
import type { Lesson } from "../lessons/lesson.ts";
import { type Picture, teachable } from "../pictures.ts";
import { type Address, hashOf } from "./address.ts";
import { type Progress, questionKey } from "./progress.ts";
import { QuestionCard } from "./QuestionCard.tsx";

interface Props {
  lesson: Lesson;
  /** By which the reader came. */
  address: Address;
  takesFocus: boolean;
  picture: Picture;
  progress: Progress;
  onDraw(picture: Picture): void;
  onAnswer(key: string): void;
  /** Goes at the end. */
  children: ComponentChildren;
}

export function LessonPage(props: Props): JSX.Element {
  const { lesson, address, takesFocus, picture, progress, onDraw, onAnswer, children } = props;
  const [values, setValues] = useState<Partial<Record<FigureName, number>>>({
    [address.figure ?? ""]: parseValue(address.value ?? null),
  });
  const page = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    scrollTo(0, 0);
    if (takesFocus) page.current?.querySelector("h1")?.focus({ preventScroll: true });
    return page.current ? scrollToFigure(page.current, address.figure) : undefined;
  }, []);
  const studied = teachable(picture);
  const inLab = useTask(
    async (task) => {
      const moment = await lesson.inLab(studied, values, task);
      return addressOf({ ...DEFAULT_STATE, ...moment, sample: DRAWING, picture: formatDrawing(studied) });
    },
    [studied, values],
  );

  const figure = (name: FigureName): JSX.Element => {
    const settings = { value: values[name]?.toString(), picture: formatDrawing(picture) };
    return (
      <FigureCard
        name={name}
        picture={picture}
        value={values[name]}
        onChange={(value) => setValues((old) => (old[name] === value ? old : { ...old, [name]: value }))}
        onDraw={onDraw}
      >
        <Share
          name={FIGURES[name].title}
          hash={hashOf({ lesson: lesson.id, figure: name, ...settings })}
          attributes={{ figure: name, settings: hashOf(settings).split("?")[1] }}
        />
      </FigureCard>
    );
  };

  return (
    <article ref={page} class="learn-lesson">
      <header>
        <p class="muted">
          Lesson {LESSONS.indexOf(lesson) + 1} of {LESSONS.length}
          {lesson === LESSONS[0] && ". How pictures are compressed, in about half an hour."}
        </p>
        <h1 tabIndex={-1}>{lesson.title}</h1>
      </header>
      <lesson.Text figure={figure} />
      <h2>Check yourself</h2>
      {lesson.questions.map((question, at) => (
        <QuestionCard
          key={at}
          question={question}
          place={at + 1}
          picture={studied}
          wasAnswered={progress.answered.includes(questionKey(lesson, at))}
          onRight={() => onAnswer(questionKey(lesson, at))}
        />
      ))}
      <p class="learn-onward learn-control" aria-busy={inLab.isBusy}>
        <a href={inLab.value ?? "#lab"}>{lesson.onward}</a>
      </p>
      {children}
    </article>
  );
}

/** Waits until the coders have answered, since the figures above it grow as they do. Returns a way to stop waiting. */
function scrollToFigure(page: HTMLElement, name: string | undefined): () => void {
  const target = [...page.querySelectorAll("figure")].find((figure) => figure.dataset.figure === name);
  const observer = new MutationObserver(() => {
    if (page.querySelector("figure[aria-busy=true]")) return;
    observer.disconnect();
    target?.scrollIntoView();
  });
  if (target) observer.observe(page, { subtree: true, attributeFilter: ["aria-busy"] });
  return () => observer.disconnect();
}
