// A queue in front of a few workers. The package's pool would take a third of the scripts' budget for what an
// image has no use for: Node, progress and idle workers. These stop, and free their memory, when the queue is empty.

import { codeOf, type ErrorCode, IndexelError } from "../../lib/errors.ts";
import wasmUrl from "../../lib/wasm/mix/indexel-mix.wasm?url&no-inline";
import { fetchBytes, loadFailure } from "../shared/fetchBytes.ts";
import type { Tasks } from "./worker.ts";
import workerUrl from "./worker.ts?worker&url";

export type Request = [module: WebAssembly.Module, task: keyof Tasks, ...args: unknown[]];
export type Reply = [value: unknown, code?: ErrorCode, message?: string];

export const MAX_WORKERS: number = Math.min(globalThis.navigator?.hardwareConcurrency || 2, 8);

/** Runs jobs one after another, on a worker that starts with the first. */
interface Lane {
  worker?: Worker;
}

const queue: ((lane: Lane) => Promise<void>)[] = [];
let lanes = 0;
let module: Promise<WebAssembly.Module> | undefined;
let script: string | undefined;

/** Compiles the wasm once for all workers, whatever its MIME type. After a failure, the next call tries again. */
export function loadModule(): Promise<WebAssembly.Module> {
  module ??= fetchBytes(wasmUrl)
    .then((bytes) => WebAssembly.compile(bytes))
    .catch((error: Error) => {
      module = undefined;
      // A failed fetch has explained itself.
      throw codeOf(error)
        ? error
        : new IndexelError("load-failed", `WebAssembly with SIMD is needed (${error})`);
    });
  return module;
}

function spawn(): Worker {
  const url = new URL(workerUrl, import.meta.url);
  // A worker's own script must share the page's origin, but it may import from any.
  script ??=
    url.origin === origin
      ? url.href
      : URL.createObjectURL(new Blob([`import ${JSON.stringify(url)}`], { type: "text/javascript" }));
  return new Worker(script, { type: "module" });
}

async function runLane(): Promise<void> {
  const lane: Lane = {};
  lanes++;
  for (let job = queue.shift(); job; job = queue.shift()) await job(lane);
  lanes--;
  lane.worker?.terminate();
}

export async function run<Name extends keyof Tasks>(
  signal: AbortSignal,
  task: Name,
  ...args: Parameters<Tasks[Name]>
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  const request: Request = [await loadModule(), task, ...args];
  return new Promise<never>((resolve, reject) => {
    queue.push((lane) =>
      ask(lane, request, signal).then(resolve as (value: unknown) => void, (error: unknown) => {
        // It may still be busy, or have crashed.
        lane.worker?.terminate();
        lane.worker = undefined;
        reject(error);
      }),
    );
    if (lanes < MAX_WORKERS) runLane();
  });
}

function ask(lane: Lane, request: Request, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener("abort", reject);
    lane.worker ??= spawn();
    lane.worker.onmessage = ({ data: [value, code, message = ""] }: MessageEvent<Reply>) =>
      code ? reject(new IndexelError(code, message)) : resolve(value);
    lane.worker.onerror = () => reject(loadFailure(workerUrl, "no worker started"));
    lane.worker.postMessage(request);
  });
}
