// `<indexel-img>` imports this, so every byte counts against its budget.

import { IndexelError } from "../errors.ts";
import type { TaskOptions } from "../types.ts";
import type { Engine, Thread } from "./engine.ts";
import type { Reply } from "./protocol.ts";

const MAX_DEFAULT_WORKERS = 8;
/** A cancelled call gets this long to end by itself, which is cheaper than a new worker. */
const CANCEL_GRACE_MS = 60;
const IDLE_MS = 3000;

export type Arguments<Task> = Task extends (...args: infer List) => unknown ? List : never;
/** Bytes that crossed from a worker are never in shared memory. */
export type Outcome<Task> = Task extends (...args: never[]) => infer Value
  ? Value extends Uint8Array
    ? Uint8Array<ArrayBuffer>
    : Awaited<Value>
  : never;

export interface CallOptions extends TaskOptions {
  /** Receives a picture to show until the result is ready. */
  onPreview?(preview: Blob): void;
}

interface Call extends CallOptions {
  /** Missing until the wasm is compiled. */
  send?(thread: Thread): void;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

export type Spawner = Pick<Engine, "cores" | "load" | "spawn">;

type Worker = Thread & { call?: Call; timer?: ReturnType<typeof setTimeout> };

/** Runs a worker script's tasks, in order of arrival, on workers that start when they are needed. */
export class Pool<Tasks> {
  /** The most workers to run at once. */
  size: number;
  readonly #engine: Spawner;
  readonly #keptBytes: number;
  readonly #workers = new Set<Worker>();
  readonly #waiting = new Set<Call>();

  /** Wasm memory never shrinks, so a worker that has more than `keptBytes` stops once it has been idle a while. */
  constructor(engine: Spawner, keptBytes: number = 64 << 20) {
    this.size = Math.min(engine.cores, MAX_DEFAULT_WORKERS);
    this.#engine = engine;
    this.#keptBytes = keptBytes;
  }

  /** The arguments are copied to the worker, but for the buffers in `moved`. The bytes in the result are moved back. */
  run<Name extends keyof Tasks & string>(
    task: Name,
    args: Arguments<Tasks[Name]>,
    options: CallOptions = {},
    moved: ArrayBuffer[] = [],
  ): Promise<Outcome<Tasks[Name]>> {
    return new Promise((resolve, reject) => {
      const { signal, onProgress, onPreview } = options;
      signal?.throwIfAborted();
      // One listener serves every call: adding it again to the same signal does nothing.
      signal?.addEventListener("abort", this.#dropCancelled);
      const call: Call = { signal, onProgress, onPreview, resolve, reject };
      this.#waiting.add(call);
      this.#engine.load().then(
        (module) => {
          call.send = (thread) => thread.postMessage([module, task, args], moved);
          this.#dispatch();
        },
        (error: unknown) => {
          this.#waiting.delete(call);
          reject(error);
        },
      );
    });
  }

  readonly #dropCancelled = (): void => {
    for (const call of this.#waiting) {
      if (!call.signal?.aborted) continue;
      call.reject(call.signal.reason);
      this.#waiting.delete(call);
    }
    for (const worker of this.#workers) {
      if (worker.call?.signal?.aborted) this.#abandon(worker, worker.call.signal.reason);
    }
  };

  #abandon(worker: Worker, reason: unknown): void {
    worker.call?.reject(reason);
    this.#retireAfter(worker, CANCEL_GRACE_MS);
  }

  #dispatch(): void {
    for (const call of this.#waiting) {
      const idle = [...this.#workers].filter((worker) => !worker.call);
      if (!call.send || this.#workers.size - idle.length >= this.size) return;
      this.#waiting.delete(call);
      try {
        const worker = idle[0] ?? this.#start();
        call.send(worker);
        this.#assign(worker, call);
      } catch (error) {
        call.reject(new IndexelError("worker-failed", `no worker took the call (${error})`));
      }
    }
  }

  #start(): Worker {
    const worker: Worker = this.#engine.spawn(
      (reply) => this.#receive(worker, reply),
      (error) => {
        worker.call?.reject(error);
        this.#retire(worker);
      },
    );
    this.#workers.add(worker);
    return worker;
  }

  #receive(worker: Worker, reply: Reply): void {
    const { call } = worker;
    if (!call) return;
    if (!Array.isArray(reply)) {
      try {
        if (call.signal?.aborted) return;
        if (typeof reply === "number") call.onProgress?.(reply);
        else call.onPreview?.(reply);
      } catch (error) {
        call.onProgress = undefined;
        this.#abandon(worker, error);
      }
      return;
    }
    const [memoryBytes, value, error] = reply;
    this.#assign(worker);
    if (memoryBytes > this.#keptBytes) this.#retireAfter(worker, IDLE_MS);
    if (error) call.reject(new IndexelError(...error));
    else call.resolve(value);
    // After a trap, the module's memory cannot be trusted.
    if (error?.[0] === "worker-failed") this.#retire(worker);
    else this.#dispatch();
  }

  #assign(worker: Worker, call?: Call): void {
    clearTimeout(worker.timer);
    worker.timer = undefined;
    worker.call = call;
    worker[call ? "ref" : "unref"]?.();
  }

  #retireAfter(worker: Worker, delay: number): void {
    worker.timer ??= setTimeout(() => this.#retire(worker), delay);
    worker.timer.unref?.();
  }

  #retire(worker: Worker): void {
    this.#workers.delete(worker);
    worker.call = undefined;
    worker.terminate();
    this.#dispatch();
  }
}
