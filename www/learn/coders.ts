// The real coders, as the course sets them, and ways to read their traces.

import { Coder } from "../lab/coder.ts";
import { drawingOf } from "../lab/drawing.ts";
import type { Bitplanes, Rung, Trace } from "../lab/reports.ts";
import { optionsFor } from "../lab/shared/methodOptions.tsx";
import { DEFAULT_STATE, type LabState } from "../lab/state.ts";
import type { EncodeOptions, TaskOptions } from "../lib/types.ts";
import { range, sum } from "../ui/numbers.ts";
import { neighbourOf, PIXELS, type Picture } from "./pictures.ts";

/** The plainest PPM: each count is simply how often a colour has followed its context. */
export const PLAIN_PPM = { escape: "c", counting: "full" } as const satisfies Partial<LabState>;

/** Settings are the lab's, so that a link to the lab shows the same numbers. */
function optionsOf(method: "ppm" | "mix" | "bitplane", settings: Partial<LabState>): EncodeOptions {
  return optionsFor(method, { ...DEFAULT_STATE, ...PLAIN_PPM, ...settings });
}

export function ppm(picture: Picture, task: TaskOptions, settings: Partial<LabState> = {}): Coder<Picture> {
  return new Coder(picture, optionsOf("ppm", settings), task);
}

export function mix(picture: Picture, task: TaskOptions): Coder<Picture> {
  return new Coder(picture, optionsOf("mix", {}), task);
}

const mixScans = new WeakMap<Picture, Promise<Trace[]>>();

/** One scan serves a whole lesson, since all its votes take a while to carry from the worker. */
export function scanWithMix(picture: Picture): Promise<Trace[]> {
  const scan = mixScans.get(picture) ?? mix(picture, {}).scan();
  mixScans.set(picture, scan);
  scan.catch(() => mixScans.delete(picture));
  return scan;
}

/** Counts the colours as they come. */
export function orderZero(picture: Picture, task: TaskOptions): Coder<Picture> {
  return new Coder(picture, { method: "arithmetic" }, task);
}

/** Each pixel's cost when its probability is its colour's share of the whole picture. */
export async function costsByShare(picture: Picture, task: TaskOptions): Promise<Float32Array> {
  return (await new Coder(picture, { method: "arithmetic", model: "static" }, task).costMap()).pixelBits;
}

export async function totalBits(coder: Coder): Promise<number> {
  const { pixelBits, sideBits } = await coder.costMap();
  return sum(pixelBits) + sideBits;
}

export function planesOf(
  picture: Picture,
  task: TaskOptions,
  settings: Partial<LabState>,
): Promise<Bitplanes> {
  return new Coder(picture, optionsOf("bitplane", settings), task).planes();
}

/** The four bits that the bitplane coder gives each index, when all sixteen are in use. */
export async function codesOf(gray: boolean, task: TaskOptions): Promise<string[]> {
  const ramp = drawingOf(range(PIXELS).map((at) => at % 16));
  const { symbolCodes } = await planesOf(ramp, task, { palette: "original", gray });
  return symbolCodes.map((code) => code.toString(2).padStart(4, "0"));
}

export function rungsOf(trace: Trace | undefined): Rung[] {
  return trace?.steps.filter((step) => step.kind === "rung") ?? [];
}

/** A pixel as PPM's longest context saw it. */
export interface Visit {
  at: number;
  /** The pixel's own index. */
  index: number;
  bits: number;
  rung: Rung;
  /** The index of each of the rung's neighbours. */
  context: number[];
  /** What had followed the context until then, in the palette's order. */
  counts: { index: number; count: number }[];
}

export function visitsOf(picture: Picture, traces: readonly Trace[]): Visit[] {
  return traces.map((trace, at) => {
    const [rung, indexOf] = [
      rungsOf(trace)[0] as Rung,
      (symbol: number): number => trace.indices[symbol] ?? 0,
    ];
    return {
      at,
      index: indexOf(trace.symbol),
      bits: trace.bits,
      rung,
      // PPM takes a neighbour outside the picture to be symbol 0.
      context: rung.offsets.map((offset) => picture.indices[neighbourOf(at, offset) ?? -1] ?? indexOf(0)),
      counts: rung.counts
        .map(({ symbol, count }) => ({ index: indexOf(symbol), count }))
        .sort((a, b) => a.index - b.index),
    };
  });
}

export async function visitsUnderPpm(
  picture: Picture,
  task: TaskOptions,
  settings?: Partial<LabState>,
): Promise<Visit[]> {
  return visitsOf(picture, await ppm(picture, task, settings).scan());
}

export function sharesContext(one: Visit, other: Visit): boolean {
  return one.context.every((index, at) => index === other.context[at]);
}
