import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { Thumbnail } from "../../lab/shared/Picture.tsx";
import { LESSONS } from "../lessons/index.ts";
import type { Lesson } from "../lessons/lesson.ts";
import { Pad } from "../parts/Pad.tsx";
import type { Picture } from "../pictures.ts";
import { isDone, type Progress } from "./progress.ts";

interface Props {
  lesson: Lesson;
  progress: Progress;
  linkTo(lesson: Lesson): string;
  picture: Picture;
  onDraw(picture: Picture): void;
}

/** The lessons and the reader's picture: beside the lesson, or on a narrow screen above it and on request. */
export function Rail({ lesson, progress, linkTo, picture, onDraw }: Props): JSX.Element {
  const [isOpen, setIsOpen] = useState(false);
  const [at, setAt] = useState(0);
  const pad = useId();
  // The first lesson opens with a pad of its own.
  const hasPad = lesson !== LESSONS[0] && !lesson.hidesPicture;
  return (
    <div class="learn-rail">
      <nav aria-label="Lessons">
        <ol>
          {LESSONS.map((other, place) => (
            <li key={other.id}>
              <a
                href={linkTo(other)}
                aria-current={other === lesson ? "step" : undefined}
                data-done={isDone(other, progress)}
              >
                <b>{place + 1}</b> <span>{other.title}</span>
                {isDone(other, progress) && <span class="visually-hidden">, done</span>}
              </a>
            </li>
          ))}
        </ol>
      </nav>
      {hasPad && (
        <>
          <button
            type="button"
            class="learn-opener"
            aria-label="Draw on your picture"
            aria-expanded={isOpen}
            aria-controls={pad}
            onClick={() => setIsOpen(!isOpen)}
          >
            <Thumbnail raster={picture} />
          </button>
          <aside id={pad} aria-label="Your picture" data-open={isOpen}>
            <p>
              <span>
                <b>Your picture.</b> Draw, and every figure follows.
              </span>
              <button type="button" class="button" onClick={() => setIsOpen(false)}>
                Done
              </button>
            </p>
            <Pad picture={picture} onDraw={onDraw} at={at} onMove={setAt} />
          </aside>
        </>
      )}
      {lesson.hidesPicture && <p class="learn-no-pad muted">Your picture is put away while you play.</p>}
    </div>
  );
}
