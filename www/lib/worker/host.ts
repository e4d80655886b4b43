// What the wasm imports: see src/wasm/host.rs. Its slices are views of wasm memory, and must be copied.

import { type ErrorCode, IndexelError } from "../errors.ts";
import type { AnyImage, Metadata } from "../types.ts";

const PROGRESS_STEP = 0.005;

let listener: (fraction: number) => void = () => {};
let reported = 0;

export function listenToProgress(next: (fraction: number) => void): void {
  listener = next;
  reported = 0;
}

export function reportProgress(fraction: number): void {
  if (fraction < reported + PROGRESS_STEP && !(fraction === 1 && reported < 1)) return;
  reported = fraction;
  listener(fraction);
}

export function makeError(code: ErrorCode, message: string): IndexelError {
  return new IndexelError(code, message);
}

export function copy(view: Uint8Array | Uint32Array): Uint8Array | Uint32Array {
  return view.slice();
}

export function readBytes(bytes: Uint8Array, into: Uint8Array): void {
  into.set(bytes);
}

export function makeImage(
  width: number,
  height: number,
  pixels: Uint8Array<ArrayBuffer>,
  palette: Uint8Array,
  metadata: Metadata,
): AnyImage {
  return palette.length
    ? { width, height, indices: pixels, palette: palette.slice(), metadata }
    : { width, height, data: pixels, metadata };
}

export function makeMetadata(): Metadata {
  return {};
}

export function setMetadata(
  metadata: Record<string, unknown>,
  field: keyof Metadata,
  numbers: Uint32Array,
): void {
  const [x, y, isMetric] = numbers;
  if (field === "resolution") metadata[field] = { x, y, unit: isMetric ? "metre" : "unknown" };
  else metadata[field] = numbers.length === 1 ? x : [...numbers];
}

export function setProfile(metadata: Metadata, name: Uint8Array, data: Uint8Array): void {
  metadata.iccProfile = { name: String.fromCharCode(...name), data: data.slice() };
}
