// The site worker's own deflate, against zlib, which checks the checksum that browsers may pass over.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { inflateSync } from "node:zlib";
import { runnerImport } from "vite";
import { ROOT } from "../harness/files.js";

const { deflateQuickly } = (await runnerImport(join(ROOT, "www/site/worker/deflate.ts"))).module;

function randomFrom(seed) {
  return (limit) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
}

/** Noise, and copies of every length from near, from far, and from beyond deflate's window. */
function repetitive(length, random) {
  const bytes = new Uint8Array(length + 1).subarray(1);
  for (let at = 0; at < length; ) {
    const distance = random(3) === 0 ? Infinity : 1 + random(2 ** random(17));
    for (const end = Math.min(at + 1 + random(2 ** random(11)), length); at < end; at++)
      bytes[at] = bytes[at - distance] ?? random(256);
  }
  return bytes;
}

const assertInflates = (bytes) =>
  assert.ok(inflateSync(deflateQuickly(bytes)).equals(bytes), `${bytes.length} bytes`);

test("any bytes come back", () => {
  const random = randomFrom(1);
  for (let length = 0; length < 300; length++) assertInflates(repetitive(length, random));
  for (let round = 0; round < 20; round++) assertInflates(repetitive(200_000 + round, random));
  // The longest codes, and the largest sums.
  assertInflates(Uint8Array.from({ length: 100_003 }, () => 144 + random(112)));
  assertInflates(new Uint8Array(100_003).fill(255));
});

test("a repeat is found at the edge of the window, and not past it", () => {
  const sizes = [32768, 32769].map((distance) => {
    const [bytes, random] = [new Uint8Array(distance + 200), randomFrom(2)];
    const mark = Array.from({ length: 200 }, () => random(256));
    for (const at of [0, distance]) bytes.set(mark, at);
    assertInflates(bytes);
    return deflateQuickly(bytes).length;
  });
  assert.ok(sizes[0] + 150 < sizes[1] && sizes[1] < 1000, `${sizes}`);
});
