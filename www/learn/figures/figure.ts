import type { JSX } from "preact";
import type { TaskOptions } from "../../lib/types.ts";
import { clamp } from "../../ui/numbers.ts";
import type { Picture } from "../pictures.ts";

export interface ViewProps<Data> {
  picture: Picture;
  data: Data;
  /** The setting of the figure's one control. */
  value: number;
  onChange(value: number): void;
  onDraw(picture: Picture): void;
}

/** One idea with one control, whose setting is a whole number so that a link can hold it. */
export interface Figure<Data = unknown> {
  title: string;
  /** What to do with it. */
  hint: string;
  /** Asks the coders. */
  load(picture: Picture, task: TaskOptions): Promise<Data>;
  /** The control's least, first and greatest settings. */
  values(data: Data, picture: Picture): readonly [number, number, number];
  View(props: ViewProps<Data>): JSX.Element;
  /** It shows the reader's picture even if that has one colour only. */
  takesAnyPicture?: boolean;
  /** Why it cannot show this picture, if it cannot. The boat then stands in. */
  objection?(picture: Picture): Promise<string | undefined>;
}

/** Ties `View` to what `load` gives. */
export function figure<Data>(parts: Figure<Data>): Figure<Data> {
  return parts;
}

export function settingOf<Data>(
  kind: Figure<Data>,
  data: Data,
  picture: Picture,
  wanted: number | undefined,
): number {
  const [least, first, greatest] = kind.values(data, picture);
  return clamp(wanted ?? first, least, greatest);
}

/** The setting that a figure shows, for whoever has not got its data. */
export async function settingFor<Data>(
  kind: Figure<Data>,
  picture: Picture,
  wanted: number | undefined,
  task: TaskOptions,
): Promise<number> {
  return settingOf(kind, await kind.load(picture, task), picture, wanted);
}
