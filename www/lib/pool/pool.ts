import { IndexelError, messageOf } from "../errors.ts";
import type { TaskOptions } from "../types.ts";
import type { Engine, Thread } from "./engine.ts";
import { nodeModule, type Reply } from "./protocol.ts";

const MAX_DEFAULT_WORKERS = 8;
/** A cancelled call gets this long to end by itself, which is cheaper than a new worker. */
const CANCEL_GRACE_MS = 60;
/** Wasm memory never shrinks, so a worker that has grown past this is stopped once it has been idle a while. */
const LARGE_MEMORY_BYTES = 64 << 20;
const LARGE_IDLE_MS = 3000;

export type Arguments<Task> = Task extends (...args: infer List) => unknown ? List : never;
/** Bytes that crossed from a worker are never in shared memory. */
export type Outcome<Task> = Task extends (...args: never[]) => infer Value
  ? Value extends Uint8Array
    ? Uint8Array<ArrayBuffer>
    : Value
  : never;

interface Call extends TaskOptions {
  task: string;
  args: unknown[];
  moved: ArrayBuffer[];
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

interface Slot {
  thread: Thread;
  call?: Call;
  retirement?: ReturnType<typeof setTimeout>;
}

/** Runs a worker script's tasks, in order of arrival, on workers that start when they are needed. */
export class Pool<Tasks> {
  /** The most workers to run at once. */
  size: number = Math.min(
    globalThis.navigator?.hardwareConcurrency ?? nodeModule?.("node:os").availableParallelism() ?? 2,
    MAX_DEFAULT_WORKERS,
  );
  readonly #engine: Engine;
  readonly #slots = new Set<Slot>();
  #waiting: Call[] = [];
  #module: WebAssembly.Module | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** The arguments are copied to the worker, but for the buffers in `moved`. The bytes in the result are moved back. */
  async run<Name extends keyof Tasks & string>(
    task: Name,
    args: Arguments<Tasks[Name]>,
    { signal, onProgress }: TaskOptions = {},
    moved: ArrayBuffer[] = [],
  ): Promise<Outcome<Tasks[Name]>> {
    signal?.throwIfAborted();
    // One listener serves every call: adding it again to the same signal does nothing.
    signal?.addEventListener("abort", this.#dropCancelled);
    return new Promise((resolve, reject) => {
      const call: Call = { task, args, moved, signal, onProgress, resolve, reject };
      this.#waiting.push(call);
      this.#engine.load().then(
        (module) => {
          this.#module = module;
          this.#dispatch();
        },
        (error: unknown) => {
          this.#waiting = this.#waiting.filter((other) => other !== call);
          reject(error);
        },
      );
    });
  }

  readonly #dropCancelled = (): void => {
    const rejectIfCancelled = (call?: Call): boolean => {
      if (call?.signal?.aborted) call.reject(call.signal.reason);
      return call?.signal?.aborted === true;
    };
    this.#waiting = this.#waiting.filter((call) => !rejectIfCancelled(call));
    for (const slot of this.#slots) {
      if (rejectIfCancelled(slot.call)) this.#retireAfter(slot, CANCEL_GRACE_MS);
    }
  };

  #dispatch(): void {
    for (let call = this.#waiting[0]; call && this.#module; call = this.#waiting[0]) {
      const idle = [...this.#slots].filter((slot) => !slot.call);
      if (this.#slots.size - idle.length >= this.size) return;
      this.#waiting.shift();
      try {
        const slot = idle[0] ?? this.#start(this.#module);
        slot.thread.send({ task: call.task, args: call.args }, call.moved);
        slot.thread.setBusy(true);
        slot.call = call;
        this.#keep(slot);
      } catch (error) {
        call.reject(
          new IndexelError("worker-failed", `could not hand the work to a worker: ${messageOf(error)}`),
        );
      }
    }
  }

  #start(module: WebAssembly.Module): Slot {
    const onDeath = (cause: string): void => {
      slot.call?.reject(
        new IndexelError("worker-failed", `a worker stopped (${cause}) and was replaced; try again`),
      );
      this.#retire(slot);
    };
    const slot: Slot = { thread: this.#engine.spawn((reply) => this.#receive(slot, reply), onDeath) };
    slot.thread.send({ module }, []);
    slot.thread.setBusy(false);
    this.#slots.add(slot);
    return slot;
  }

  #receive(slot: Slot, reply: Reply): void {
    const { call } = slot;
    if (!call) return;
    if ("progress" in reply) {
      if (!call.signal?.aborted) call.onProgress?.(reply.progress);
      return;
    }
    slot.call = undefined;
    slot.thread.setBusy(false);
    this.#keep(slot);
    if (reply.memoryBytes > LARGE_MEMORY_BYTES) this.#retireAfter(slot, LARGE_IDLE_MS);
    if ("value" in reply) call.resolve(reply.value);
    else call.reject(new IndexelError(reply.code, reply.message));
    // After a trap, the module's memory cannot be trusted.
    if ("code" in reply && reply.code === "worker-failed") this.#retire(slot);
    else this.#dispatch();
  }

  #keep(slot: Slot): void {
    clearTimeout(slot.retirement);
    slot.retirement = undefined;
  }

  #retireAfter(slot: Slot, delay: number): void {
    slot.retirement ??= setTimeout(() => this.#retire(slot), delay);
    slot.retirement.unref?.();
  }

  #retire(slot: Slot): void {
    if (!this.#slots.delete(slot)) return;
    slot.call = undefined;
    slot.thread.stop();
    this.#dispatch();
  }
}
