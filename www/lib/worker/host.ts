// What the wasm imports: see src/wasm/host.rs. Its slices are views of wasm memory, and must be copied.

import { type ErrorCode, IndexelError } from "../errors.ts";
import type { IndexedImage, Metadata } from "../types.ts";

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

export function makeImage(
  width: number,
  height: number,
  indices: Uint8Array,
  palette: Uint8Array,
  metadata: Metadata,
): IndexedImage {
  return { width, height, indices: indices.slice(), palette: palette.slice(), metadata };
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
