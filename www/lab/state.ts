// Everything that a link to the lab holds.

import { IMAGE_METHODS } from "../lib/methods.ts";
import type { IndexedImage, RgbaImage } from "../lib/types.ts";

export const MAX_TEXT_LENGTH = 60;

/** The words that each setting may be. The first is its default, but for a method. */
export const CHOICES = {
  view: ["bitplanes", "cost", "contexts", "templates", "arithmetic"],
  palette: ["first-seen", "original", "luminance", "optimised"],
  method: IMAGE_METHODS,
  model: ["ppm", "mix", "bitplane", "screen"],
  order: ["2", "0", "1", "3", "4", "5", "6"],
  escape: ["d", "a", "b", "c"],
  exclusion: ["full", "lazy"],
  counting: ["single", "full"],
  effort: ["balanced", "fast", "max"],
  tally: ["adaptive", "static"],
  source: ["text", "pixels"],
  counts: ["fixed", "adaptive"],
} as const;

export type Choices = { -readonly [Name in keyof typeof CHOICES]: (typeof CHOICES)[Name][number] };

/** A number of −1, or no method, leaves the choice to the view. */
export interface LabState extends Omit<Choices, "method" | "model"> {
  sample: string;
  /** A drawing from the course: see drawing.ts. */
  picture: string;
  method: Choices["method"] | "";
  model: Choices["model"] | "";
  gray: boolean;
  /** One bit for each dropped plane. */
  drop: number;
  /** The second method of the cost view, if any. */
  versus: Choices["method"] | "";
  x: number;
  y: number;
  /** The step of the trace, and its vote, whose context is drawn. */
  step: number;
  vote: number;
  plane: number;
  /** A template's name, or its offsets. */
  template: string;
  text: string;
  /** How many pixels make a message. */
  pixels: number;
  /** Moves made in the arithmetic stepper. */
  moves: number;
  /** The centre of the part of a large image that is studied, unless the whole is. */
  partX: number;
  partY: number;
  whole: boolean;
}

const FIRST_CHOICES = Object.fromEntries(
  Object.entries(CHOICES).map(([name, [first]]) => [name, first]),
) as Choices;

export const DEFAULT_STATE: Readonly<LabState> = {
  sample: "",
  ...FIRST_CHOICES,
  method: "",
  model: "",
  gray: false,
  drop: 0,
  versus: "",
  x: -1,
  y: -1,
  step: -1,
  vote: -1,
  plane: -1,
  template: "three-line",
  text: "abracadabra",
  pixels: 12,
  moves: 1,
  partX: -1,
  partY: -1,
  whole: false,
  picture: "",
};

export interface PartProps {
  image: IndexedImage;
  /** The image itself, if `image` is a copy of it that was reduced to 256 colours. */
  trueColour?: RgbaImage;
  state: LabState;
  update(change: Partial<LabState>): void;
  /** Offers no way to another part. */
  isAlone?: boolean;
  /** Leaves out the explanation. */
  isBare?: boolean;
}

export interface Point {
  x: number;
  y: number;
}

function parseValue(name: string, text: string, fallback: unknown): unknown {
  if (typeof fallback === "boolean") return text === "true";
  if (typeof fallback === "number") return /^\d{1,9}$/.test(text) ? Number(text) : fallback;
  if (name === "text") return [...text].slice(0, MAX_TEXT_LENGTH).join("");
  const words: readonly string[] | undefined =
    CHOICES[(name === "versus" ? "method" : name) as keyof Choices];
  return !words || words.includes(text) ? text : fallback;
}

/** Reads a query string. A setting that is missing or not valid gets its default. */
export function parseState(query: string): LabState {
  const given = new URLSearchParams(query);
  const entries = Object.entries(DEFAULT_STATE).map(([name, fallback]) => {
    const text = given.get(name);
    return [name, text === null ? fallback : parseValue(name, text, fallback)];
  });
  return Object.fromEntries(entries) as LabState;
}

/** Writes the view, and the settings that differ from their defaults. */
export function formatState(state: LabState): string {
  const names = Object.keys(DEFAULT_STATE) as (keyof LabState)[];
  const changed = names.filter((name) => name === "view" || state[name] !== DEFAULT_STATE[name]);
  return String(new URLSearchParams(changed.map((name) => [name, String(state[name])]))).replaceAll(
    "%2C",
    ",",
  );
}
