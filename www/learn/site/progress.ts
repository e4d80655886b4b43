// What the course keeps on the reader's device.

import { useEffect, useState } from "preact/hooks";
import type { Lesson } from "../lessons/lesson.ts";

const KEY = "indexel-learn";

export interface Progress {
  /** As a link has it. Empty until the reader draws. */
  picture: string;
  /** The lesson last opened. */
  lesson: string;
  /** The questions answered rightly. */
  answered: readonly string[];
}

/** Stands in for the device's storage where that is blocked or full. */
let unsaved: Progress | undefined;

function read(): Progress {
  let stored: Partial<Record<keyof Progress, unknown>> | null = null;
  try {
    stored = JSON.parse(localStorage.getItem(KEY) ?? "null");
  } catch {
    // The course then starts from its beginning.
  }
  const text = (value: unknown): string => (typeof value === "string" ? value : "");
  const answered = Array.isArray(stored?.answered) ? stored.answered.map(text) : [];
  return unsaved ?? { picture: text(stored?.picture), lesson: text(stored?.lesson), answered };
}

function write(progress: Progress): void {
  try {
    localStorage.setItem(KEY, JSON.stringify(progress));
    unsaved = undefined;
  } catch {
    unsaved = progress;
  }
}

/** Each change starts from what is stored, so that two tabs do not undo each other's progress. */
export function useProgress(): [
  Progress & { isKept: boolean },
  (change: (old: Progress) => Partial<Progress>) => void,
] {
  const [progress, setProgress] = useState(read);
  useEffect(() => {
    const follow = (): void => setProgress(read());
    addEventListener("storage", follow);
    return () => removeEventListener("storage", follow);
  }, []);
  const update = (change: (old: Progress) => Partial<Progress>): void => {
    const old = read();
    const changed = { ...old, ...change(old) };
    write(changed);
    setProgress(changed);
  };
  return [{ ...progress, isKept: !unsaved }, update];
}

export function questionKey({ id }: Lesson, question: number): string {
  return `${id} ${question + 1}`;
}

export function isDone(lesson: Lesson, { answered }: Progress): boolean {
  return lesson.questions.every((_, at) => answered.includes(questionKey(lesson, at)));
}
