// The lab's questions to the real coders, which answer from the worker pool.

import { coderOptions } from "../lib/arguments.ts";
import { fullEngine } from "../lib/pool/full.ts";
import { Pool } from "../lib/pool/pool.ts";
import type { EncodeOptions, IndexedImage, TaskOptions } from "../lib/types.ts";
import type { Tasks } from "../lib/worker/full.ts";
import type * as Report from "./reports.ts";
import type { Point } from "./state.ts";

/** A pool of its own, so that a click never waits behind a batch of files. */
const pool = new Pool<Tasks>(fullEngine);

/** The coders, set to one image and one set of options. */
export class Coder {
  readonly #subject: readonly [IndexedImage, ReturnType<typeof coderOptions>];
  readonly #task: TaskOptions;

  constructor(image: IndexedImage, options: EncodeOptions, task: TaskOptions) {
    this.#subject = [image, coderOptions(options)];
    this.#task = task;
  }

  planes(): Promise<Report.Bitplanes> {
    return pool.run("labPlanes", [...this.#subject], this.#task);
  }

  dropPlanes(dropped: number): Promise<Report.Remainder> {
    return pool.run("labDropPlanes", [...this.#subject, dropped], this.#task);
  }

  costMap(): Promise<Report.CostMap> {
    return pool.run("labCostMap", [...this.#subject], this.#task);
  }

  payloadBytes(): Promise<number> {
    return pool.run("labPayloadBytes", [...this.#subject], this.#task);
  }

  trace({ x, y }: Point): Promise<Report.Trace> {
    return pool.run("labTrace", [...this.#subject, x, y], this.#task);
  }

  /** One `Occurrence` for each pixel. */
  occurrences({ x, y }: Point, offsets: readonly Report.Offset[], plane?: number): Promise<Uint8Array> {
    return pool.run(
      "labOccurrences",
      [...this.#subject, x, y, Int8Array.from(offsets.flat()), plane],
      this.#task,
    );
  }

  searchTemplate(): Promise<Report.Offset[]> {
    return pool.run("labSearchTemplate", [...this.#subject], this.#task);
  }

  freeTree(depth: number): Promise<Report.TreeTop> {
    return pool.run("labFreeTree", [...this.#subject, depth], this.#task);
  }
}

export function runArithmetic(
  message: Uint8Array,
  adapts: boolean,
  task: TaskOptions,
): Promise<Report.ArithmeticRun> {
  return pool.run("labArithmetic", [message, adapts], task);
}

export function codeMessage(message: Uint8Array, task: TaskOptions): Promise<Report.Codings> {
  return pool.run("labCodings", [message], task);
}
