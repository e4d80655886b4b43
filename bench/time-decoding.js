// Times WebAssembly decoders in Node. Reads { library, workers, seconds, warmUp, files } as JSON from standard
// input and prints each file's shortest time in seconds. `library` is Indexel's index.js; a .jxl file goes
// to @jsquash/jxl.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import decodeJxl, { init as initJxl } from "@jsquash/jxl/decode.js";

const { library, workers, seconds, warmUp, files } = JSON.parse(readFileSync(0, "utf8"));

const indexel = await import(pathToFileURL(library));
indexel.setWorkerLimit(workers);
const jxlWasm = createRequire(import.meta.url).resolve("@jsquash/jxl/codec/dec/jxl_dec.wasm");
await initJxl(await WebAssembly.compile(readFileSync(jxlWasm)));

/** @param {string} path @param {number} budget seconds to keep repeating for */
async function shortestTime(path, budget) {
  const [bytes, decode] = [readFileSync(path), path.endsWith(".jxl") ? decodeJxl : indexel.decode];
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
