// What the coders report. src/analysis describes each field, and src/wasm/lab.rs sends it.

import type { IndexedImage } from "../lib/types.ts";
import type { Rgba } from "../ui/colours.ts";

/** A neighbour's place, as x and y from the pixel being coded. */
export type Offset = readonly [number, number];

export interface Bitplanes {
  codes: Uint8Array;
  colours: Rgba[];
  indices: number[];
  symbolCodes: number[];
  planes: { plane: number; entropy: number; codedBits: number }[];
}

export interface Remainder {
  image: IndexedImage;
  rmsError: number;
  snrDecibels: number;
}

export interface CostMap {
  pixelBits: Float32Array;
  sideBits: number;
  payloadBytes: number;
}

export interface Counted {
  kind: "counted";
  plane: number;
  offsets: Offset[];
  zeros: number;
  ones: number;
  bit: boolean;
  probability: number;
}

export interface SymbolCount {
  symbol: number;
  count: number;
  weight: number;
  excluded: boolean;
}

export interface Rung {
  kind: "rung";
  order: number;
  offsets: Offset[];
  counts: SymbolCount[];
  escapeWeight: number;
  outcome: "skipped" | "escaped" | "found";
  probability: number;
}

export interface Vote {
  name: string;
  offsets: Offset[];
  probability: number;
  weight: number;
}

export interface Question {
  kind: "question";
  question: string;
  yesSymbols: number[];
  votes: Vote[];
  answer: boolean;
  probability: number;
}

export interface Run {
  kind: "run";
  offset: Offset;
  length: number;
  hits: number;
  place: number;
  chanceOfHolding: number;
  probability: number;
}

export type Source =
  | { kind: "pixel"; name: string; place: Offset }
  | { kind: "context"; name: string; offsets: Offset[]; hasGreen: boolean; count?: number }
  | { kind: "guess"; name: string };

export interface Candidate {
  kind: "candidate";
  colour: Rgba;
  symbol?: number;
  sources: Source[];
  answer: boolean;
  probability: number;
}

export interface Choice {
  kind: "choice";
  channel: "red" | "green" | "blue" | "alpha" | "symbol";
  among: "near" | "groups" | "members";
  predicted: number;
  offsets: Offset[];
  options: { values: number[]; probability: number }[];
  taken: number;
}

export type Step = Counted | Rung | Question | Run | Candidate | Choice;

export interface Trace {
  colour: Rgba;
  symbol: number;
  colours: Rgba[];
  indices: number[];
  steps: Step[];
  bits: number;
}

export interface Damage {
  stream: Uint8Array;
  indices: Uint8Array;
}

/** A pixel with another context is marked 0. */
export const Occurrence = { earlierSameValue: 1, earlierOtherValue: 2, later: 3 } as const;

export interface TreeTop {
  zeros: number;
  ones: number;
  leaves: number;
  offset?: Offset;
  children: TreeTop[];
}

export interface Narrowing {
  symbol: number;
  counts: number[];
  low: string;
  high: string;
  bits: number;
  settled: string;
  point: number;
  decoded: number;
}

export interface ArithmeticRun {
  alphabet: number[];
  steps: Narrowing[];
  output: string;
  number: string;
}

export interface Piece {
  start: number;
  length: number;
  bits: number;
  code?: string;
  added?: number;
  order?: number;
}

export type Codings = Record<"huffman" | "lzw" | "ppmc", { pieces: Piece[]; bits: number }>;
