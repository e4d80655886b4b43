// Times `decodeFrames` in Node. Reads { library, files } as JSON from standard input, where `library` is Indexel's
// decode.js. Prints, for each .ixl file, the seconds that a browser takes to play it and the fewest to decode it.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const RUNS = 3;

const { library, files } = JSON.parse(readFileSync(0, "utf8"));
const { decodeFrames } = await import(pathToFileURL(library));

const times = [];
for (const path of files) {
  const ixl = readFileSync(path);
  let [plays, shortest] = [0, Number.POSITIVE_INFINITY];
  for (let run = 0; run < RUNS; run++) {
    const start = performance.now();
    plays = 0;
    for await (const { delay } of decodeFrames(ixl)) plays += delay <= 10 ? 100 : delay;
    shortest = Math.min(shortest, performance.now() - start);
  }
  times.push([plays / 1000, shortest / 1000]);
}
console.log(JSON.stringify(times));
