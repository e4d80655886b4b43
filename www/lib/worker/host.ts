// What the wasm imports: see src/wasm/host.rs. It names bytes by their address and length, and they must be copied.
// `<indexel-img>` imports this, so every byte of what it uses counts against its budget.

import { type ErrorCode, IndexelError } from "../errors.ts";
import type { AnyImage, Metadata } from "../types.ts";
import { type Given, imageOf, metadataOf } from "./given.ts";

const PROGRESS_STEP = 0.005;

type Inputs = (Uint8Array | undefined)[];

let memory: WebAssembly.Memory;
let inputs: Inputs;
let given: Uint8Array[] = [];
let listener: (fraction: number) => void;
let reported = 0;

/** What every build exports: see src/wasm/decoding.rs. */
export interface Decoder {
  memory: WebAssembly.Memory;
  step(step: number, fileLength: number, ...numbers: number[]): void;
}

/** Takes a step that reads `bytes` in turn, and returns what it gave. Instances may take turns between steps. */
export function exchange(wasm: Decoder, step: number, bytes: Inputs, ...numbers: number[]): Given {
  [memory, inputs, given] = [wasm.memory, bytes, []];
  wasm.step(step, bytes[0]?.length as number, ...numbers);
  return take();
}

function take(): Given {
  inputs = [];
  return given.splice(0) as Given;
}

// An address past 2 GiB arrives as a negative number.

export function read(into: number): void {
  new Uint8Array(memory.buffer, into >>> 0).set(inputs.shift() as Uint8Array);
}

export function write(slot: number, address: number, length: number): void {
  given[slot] = new Uint8Array(memory.buffer, address >>> 0, length).slice();
}

/** By the number of their `ErrorKind`. A small decoder has no others. */
const FAILURES: Record<number, [ErrorCode, string]> = {
  0: ["not-ixl", "is not an .ixl file; check its address"],
  2: ["truncated", "is cut short; get a fresh copy"],
  3: ["corrupt", "is damaged; get a fresh copy"],
  4: ["newer-version", "is from a newer version; update"],
  5: ["unsupported", "needs the full decoder"],
  6: ["wrong-content", "is not one indexed image; use decodeImage"],
  10: ["limit-exceeded", "is over a limit or the memory; raise it"],
};

/** Throws through a small decoder, which is of no more use after that. */
export function fail(kind: number): never {
  const [code, text] = FAILURES[kind] as [ErrorCode, string];
  throw new IndexelError(code, `this file ${text}`);
}

// The element does without the rest.

export function beginCall(wasmMemory: WebAssembly.Memory, onProgress: (fraction: number) => void): void {
  [memory, listener, given, reported] = [wasmMemory, onProgress, [], 0];
}

export function report(fraction: number): void {
  if (fraction < reported + PROGRESS_STEP && !(fraction === 1 && reported < 1)) return;
  reported = fraction;
  listener(fraction);
}

export function makeError(code: ErrorCode, message: string): IndexelError {
  return new IndexelError(code, message);
}

export function takeImage(): AnyImage {
  return imageOf(take());
}

export function takeMetadata(): Metadata {
  return metadataOf(take());
}
