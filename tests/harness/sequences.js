// The golden animations and pages, which tests/golden/sequences.rs describes.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./files.js";

export const SEQUENCES = join(ROOT, "tests/golden/sequences");

export function sequenceFile(name) {
  return new Uint8Array(readFileSync(join(SEQUENCES, name)));
}

export async function collect(frames) {
  const all = [];
  for await (const frame of frames) all.push(frame);
  return all;
}
