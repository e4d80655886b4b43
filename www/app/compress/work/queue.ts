// The files on the page and the work on them. The view only draws this, and calls its methods.

import { codeOf, type ErrorCode, messageOf } from "../../../lib/errors.ts";
import { fullPool } from "../../../lib/pool/full.ts";
import { countedFromOne } from "../words.ts";
import { convert, DEFAULT_SETTINGS, type Output, type Settings } from "./convert.ts";
import type { Incoming } from "./intake.ts";
import { comparePaths } from "./names.ts";
import { type Choices, readSource, type Source, type Task } from "./source.ts";
import type { Packing } from "./totals.ts";

const REDRAW_MS = 40;
const UNREADABLE = "the browser could not read it; check that it is still there and that you may open it";
const TOO_FINE = "it has more than 8 bits for each channel, which an .ixl file cannot hold";

/** What must be settled before a file is compressed. */
export type Question = "frame" | "colours" | "bytes";

const QUESTIONS: Partial<Record<ErrorCode, Question>> = {
  "multiple-frames": "frame",
  "too-many-colours": "colours",
  "not-an-image": "bytes",
};

export type Status =
  | { is: "waiting" | "cancelled" }
  | { is: "working"; progress: number }
  | { is: "asking"; question: Question; message: string }
  | { is: "failed"; message: string; mayPass: boolean }
  | { is: "done"; output: Output };

export interface Entry extends Incoming {
  readonly id: number;
  choices: Choices;
  status: Status;
  /** Kept only while the entry is open or running, so that a batch of any length fits in memory. */
  source?: Source;
  /** The choices that `source` was read with. It stays on show while a newer one is read. */
  sourceChoices?: Choices;
}

export function isPending({ status }: Entry): boolean {
  return status.is === "waiting" || status.is === "working";
}

/** Whether trying again could end differently. */
export function mayRetry({ status }: Entry): boolean {
  return status.is === "cancelled" || (status.is === "failed" && status.mayPass);
}

export class Queue {
  entries: Entry[] = [];
  /** The entry that is shown in full. */
  open: Entry | undefined;
  settings: Settings = DEFAULT_SETTINGS;
  packing: Packing = { carriesLeftOut: false, prefersSmaller: false };
  readonly #running = new Map<Entry, AbortController>();
  readonly #onChange: () => void;
  #redraw: ReturnType<typeof setTimeout> | undefined;
  #lastId = 0;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Files join a batch, but take the place of a single file. */
  add(files: Incoming[]): void {
    if (this.entries.length === 1) this.clear();
    const added = files.map(
      (file): Entry => ({ ...file, id: ++this.#lastId, choices: {}, status: { is: "waiting" } }),
    );
    this.entries = [...this.entries, ...added].sort((one, other) => comparePaths(one.path, other.path));
    this.show(added.length === 1 ? added[0] : undefined);
  }

  clear(): void {
    for (const entry of this.entries) this.#stop(entry);
    this.entries = [];
    this.show(undefined);
  }

  show(entry: Entry | undefined): void {
    this.open = entry;
    if (entry?.status.is === "done") void this.#run(entry);
    this.#advance();
  }

  configure(change: Partial<Settings>): void {
    this.settings = { ...this.settings, ...change };
    const isAffected = ({ status }: Entry): boolean =>
      status.is === "done"
        ? status.output.info !== undefined
        : status.is === "working" || status.is === "failed";
    this.retry(this.entries.filter((entry) => entry === this.open || isAffected(entry)));
  }

  pack(change: Partial<Packing>): void {
    this.packing = { ...this.packing, ...change };
    this.#onChange();
  }

  choose(entries: Entry[], change: Partial<Choices>): void {
    for (const entry of entries) entry.choices = { ...entry.choices, ...change };
    this.retry(entries);
  }

  retry(entries: Entry[]): void {
    for (const entry of entries) this.#reset(entry);
    this.#advance();
  }

  cancel(entries: Entry[]): void {
    for (const entry of entries.filter(isPending)) {
      this.#stop(entry);
      entry.status = { is: "cancelled" };
    }
    this.#advance();
  }

  #stop(entry: Entry): void {
    this.#running.get(entry)?.abort();
    this.#running.delete(entry);
  }

  #reset(entry: Entry): void {
    this.#stop(entry);
    entry.status = { is: "waiting" };
  }

  /** Starts what can start: the open entry at once, the others as workers come free. */
  #advance(): void {
    if (this.open?.status.is === "waiting") void this.#run(this.open);
    for (const entry of this.entries) {
      if (entry.status.is === "waiting" && this.#running.size < fullPool.size) void this.#run(entry);
      if (entry !== this.open && !this.#running.has(entry)) entry.source = entry.sourceChoices = undefined;
    }
    this.#onChange();
  }

  #redrawSoon(): void {
    this.#redraw ??= setTimeout(() => {
      this.#redraw = undefined;
      this.#onChange();
    }, REDRAW_MS);
  }

  /** For an entry that is done already, this only reads its source again. */
  async #run(entry: Entry): Promise<void> {
    this.#stop(entry);
    const controller = new AbortController();
    this.#running.set(entry, controller);
    const onProgress = (progress: number): void => {
      if (entry.status.is !== "done") entry.status = { is: "working", progress };
      this.#redrawSoon();
    };
    onProgress(0);
    const status = await this.#work(entry, { signal: controller.signal, onProgress }).catch(statusOfFailure);
    if (controller.signal.aborted) return;
    this.#running.delete(entry);
    if (entry.status.is !== "done") entry.status = status;
    this.#advance();
  }

  async #work(entry: Entry, task: Task): Promise<Status> {
    const { file, path, problem, choices } = entry;
    if (!file || problem) return { is: "failed", message: problem ?? UNREADABLE, mayPass: false };
    const kept = entry.sourceChoices === choices ? entry.source : undefined;
    const source = kept ?? (await readSource(file, choices, task));
    task.signal.throwIfAborted();
    Object.assign(entry, { source, sourceChoices: choices });
    this.#redrawSoon();
    if (entry.status.is === "done") return entry.status;
    return { is: "done", output: await convert({ path, file }, source, choices, this.settings, task) };
  }
}

function statusOfFailure(error: unknown): Status {
  const code = codeOf(error);
  const question = code && QUESTIONS[code];
  const message = error instanceof DOMException ? UNREADABLE : countedFromOne(messageOf(error));
  const mayPass = !code || code === "worker-failed" || code === "load-failed" || code === "limit-exceeded";
  if (!question) return { is: "failed", message, mayPass };
  return { is: "asking", question, message: question === "colours" ? TOO_FINE : message };
}
