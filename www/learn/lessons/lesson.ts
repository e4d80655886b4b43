import type { ComponentChildren, JSX } from "preact";
import type { LabState } from "../../lab/state.ts";
import type { TaskOptions } from "../../lib/types.ts";
import type { FigureName } from "../figures/index.ts";
import type { Picture } from "../pictures.ts";

export interface Option {
  label: ComponentChildren;
  isRight: boolean;
  /** Why it is wrong, without giving the answer away. */
  hint?: ComponentChildren;
}

export interface Asked {
  prompt: ComponentChildren;
  /** What to look at. */
  exhibit?: ComponentChildren;
  options: Option[];
  /** Shown with the right answer. */
  explanation: ComponentChildren;
}

/** Puts a question about the reader's picture, and finds its answer by asking the coders. */
export type Question = (picture: Picture, task: TaskOptions) => Promise<Asked>;

export interface Lesson {
  /** Links and saved progress use this. */
  id: string;
  title: string;
  /** The prose. `figure` puts a figure in its place. */
  Text(props: { figure(name: FigureName): JSX.Element }): JSX.Element;
  questions: readonly Question[];
  /** The words of the link to the lab. */
  onward: string;
  /** The same moment in the lab. `values` has the settings that the reader has given the figures. */
  inLab(
    picture: Picture,
    values: Partial<Record<FigureName, number>>,
    task: TaskOptions,
  ): Promise<Partial<LabState>>;
  /** Seeing the picture would spoil it. */
  hidesPicture?: boolean;
}

/** The right answer among wrong ones that look different from it and from each other, in order of `rank`. */
export function among(right: string, wrong: Record<string, string>, rank = Number.parseFloat): Option[] {
  const labels = [...new Set([right, ...Object.keys(wrong)])].sort((a, b) => rank(a) - rank(b));
  return labels.map((label) => ({ label, isRight: label === right, hint: wrong[label] }));
}

/** Three options on whether something falls, stays or rises. */
export function trend(change: number, labels: readonly [string, string, string], hint: string): Option[] {
  const sign = Math.abs(change) < 1e-3 ? 0 : Math.sign(change);
  return labels.map((label, at) => ({ label, isRight: at - 1 === sign, hint }));
}
