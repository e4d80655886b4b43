// The lab's questions to the real coders, which answer from the worker pool.

import { coderOptions } from "../lib/arguments.ts";
import { fullEngine } from "../lib/pool/full.ts";
import { Pool } from "../lib/pool/pool.ts";
import type { AnyImage, EncodeOptions, IndexedImage, Method, TaskOptions } from "../lib/types.ts";
import type { Tasks } from "../lib/worker/full.ts";
import type * as Report from "./reports.ts";
import type { Point } from "./state.ts";

/** Above what src/analysis/study.rs allows its checkpoints. */
const KEPT_BYTES = 512 << 20;

/** A pool of its own, so that a click never waits behind a batch of files. */
const pool = new Pool<Tasks>(fullEngine);

/** One worker, as it keeps the last model's checkpoints from one trace to the next. */
const tracer = Object.assign(new Pool<Tasks>(fullEngine, KEPT_BYTES), { size: 1 });
let lastTrace: Promise<unknown> = Promise.resolve();

export function keepsCheckpoints(method: Method | undefined): boolean {
  return method === "mix" || method === "screen";
}

/** The coders, set to one image and one set of options. Only `screen` takes an image in true colour. */
export class Coder<Image extends AnyImage = AnyImage> {
  readonly #subject: readonly [Image, ReturnType<typeof coderOptions>];
  readonly #task: TaskOptions;
  readonly #tracer: Pool<Tasks>;

  constructor(image: Image, options: EncodeOptions, task: TaskOptions) {
    this.#subject = [image, coderOptions(options)];
    this.#task = task;
    this.#tracer = keepsCheckpoints(options.method) ? tracer : pool;
  }

  planes(this: Coder<IndexedImage>): Promise<Report.Bitplanes> {
    return pool.run("labPlanes", [...this.#subject], this.#task);
  }

  dropPlanes(this: Coder<IndexedImage>, dropped: number): Promise<Report.Remainder> {
    return pool.run("labDropPlanes", [...this.#subject, dropped], this.#task);
  }

  costMap(): Promise<Report.CostMap> {
    return pool.run("labCostMap", [...this.#subject], this.#task);
  }

  payloadBytes(this: Coder<IndexedImage>): Promise<number> {
    return pool.run("labPayloadBytes", [...this.#subject], this.#task);
  }

  /** Each pixel's cost. The pass also makes the traces that follow it quick. */
  pixelBits(): Promise<Float32Array> {
    return this.#tracer.run("labPixelBits", [...this.#subject], this.#task);
  }

  /** A trace that has begun is left to end, as stopping its worker would lose the checkpoints. */
  trace({ x, y }: Point): Promise<Report.Trace> {
    const traced = lastTrace.then(() => {
      this.#task.signal?.throwIfAborted();
      return this.#tracer.run("labTrace", [...this.#subject, x, y]);
    });
    lastTrace = traced.catch(() => {});
    return traced;
  }

  /** Every pixel's trace, for a small image. */
  scan(): Promise<Report.Trace[]> {
    return pool.run("labScan", [...this.#subject], this.#task);
  }

  damage(this: Coder<IndexedImage>, flippedBit?: number): Promise<Report.Damage> {
    return pool.run("labDamage", [...this.#subject, flippedBit], this.#task);
  }

  /** One `Occurrence` for each pixel. */
  occurrences({ x, y }: Point, offsets: readonly Report.Offset[], plane?: number): Promise<Uint8Array> {
    return pool.run(
      "labOccurrences",
      [...this.#subject, x, y, Int8Array.from(offsets.flat()), plane],
      this.#task,
    );
  }

  searchTemplate(this: Coder<IndexedImage>): Promise<Report.Offset[]> {
    return pool.run("labSearchTemplate", [...this.#subject], this.#task);
  }

  freeTree(this: Coder<IndexedImage>, depth: number): Promise<Report.TreeTop> {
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
