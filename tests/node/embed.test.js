// The decoder's weight, `indexel/decode`, and the npm package's shape.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import * as indexel from "indexel";
import { decode, IndexelError } from "indexel/decode";
import { publint } from "publint";
import { FILES, PACKAGE } from "../harness/embed.js";
import { ROOT } from "../harness/files.js";
import { patterned } from "../harness/images.js";

const BUDGET_BYTES = { mix: 45_000, screen: 32_000 };

// Browser tests show that an image in either method fetches these files and no others.
for (const [method, budget] of Object.entries(BUDGET_BYTES)) {
  test(`the ${method} decoder is within its budget`, (t) => {
    const names = FILES[method];
    const weights = names.map((name) => gzipSync(readFileSync(join(PACKAGE, name)), { level: 9 }).length);
    const total = weights.reduce((sum, weight) => sum + weight);
    t.diagnostic(`${names.map((name, at) => `${name} ${weights[at]}`).join(", ")}: ${total} bytes gzipped`);
    // Only panic messages name source files.
    const hasPanicCode = readFileSync(join(PACKAGE, `indexel-${method}.wasm`), "latin1").includes(
      "src/container/",
    );
    if (hasPanicCode && !process.env.RELEASE) {
      return t.skip("this build keeps its panic code; the budget binds the build that RELEASE=1 makes");
    }
    assert.ok(total <= budget, `${total} bytes gzipped is over the budget of ${budget}`);
  });
}

test("indexel/decode restores every kind of file, with progress, limits and a signal", async () => {
  const image = patterned(90, 60);
  for (const options of [{}, { stripeRows: 16 }, { method: "ppm" }, { method: "bitplane", stripeRows: 16 }]) {
    const ixl = await indexel.encode(image, options);
    const reported = [];
    assert.deepEqual(await decode(ixl, { onProgress: (fraction) => reported.push(fraction) }), image);
    assert.equal(reported.at(-1), 1);
    await assert.rejects(decode(ixl, { maxPixels: 5399 }), { code: "limit-exceeded" });
    await assert.rejects(decode(ixl, { signal: AbortSignal.abort() }), { name: "AbortError" });
  }
  await assert.rejects(decode(await indexel.compressBytes(image.indices)), { code: "wrong-content" });
  assert.equal(IndexelError, indexel.IndexelError);
});

test("a server that renders pages can import the elements", async () => {
  assert.deepEqual(Object.keys(await import("indexel/img")), ["IndexelImgElement"]);
  assert.deepEqual(Object.keys(await import("indexel/lab")), ["IndexelLabElement"]);
});

test("publint has nothing to say", async () => {
  assert.deepEqual((await publint({ pkgDir: ROOT, pack: "npm", strict: true })).messages, []);
});
