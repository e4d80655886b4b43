// Times WebAssembly decoders in Node. Reads { library, call, workers, seconds, warmUp, files } as JSON from
// standard input and prints each file's shortest time in seconds. `library` is Indexel's decode.js and `call` one
// of its functions; .jxl and .webp files go to @jsquash.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import { extname } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";

const { library, call, workers, seconds, warmUp, files } = JSON.parse(readFileSync(0, "utf8"));

async function jsquash(format) {
  const { default: decode, init } = await import(`@jsquash/${format}/decode.js`);
  const wasm = createRequire(import.meta.url).resolve(`@jsquash/${format}/codec/dec/${format}_dec.wasm`);
  await init(await WebAssembly.compile(readFileSync(wasm)));
  return decode;
}

// The small decoder has no setting for this: it takes a worker for each core.
os.availableParallelism = () => workers;
const decoders = {
  ".ixl": (await import(pathToFileURL(library)))[call],
  ".jxl": await jsquash("jxl"),
  ".webp": await jsquash("webp"),
};

/** @param {string} path @param {number} budget seconds to keep repeating for */
async function shortestTime(path, budget) {
  const [bytes, decode] = [readFileSync(path), decoders[extname(path)]];
  const end = performance.now() + budget * 1000;
  let shortest = Number.POSITIVE_INFINITY;
  do {
    const start = performance.now();
    await decode(bytes);
    shortest = Math.min(shortest, performance.now() - start);
  } while (performance.now() < end);
  return shortest / 1000;
}

// V8 optimises a function in the background once it has run for a while, and only later calls gain by it.
for (let round = 0; round < 2; round++) {
  for (const path of warmUp) await shortestTime(path, 0.1);
  await setTimeout(500);
}
const times = [];
for (const path of files) times.push(await shortestTime(path, seconds));
console.log(JSON.stringify(times));
