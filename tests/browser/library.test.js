// The package with no bundler: in a page, in a worker, and from another origin.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { encode } from "indexel";
import { openPage } from "../harness/browser.js";
import { ROOT, samplePath } from "../harness/files.js";
import { serve } from "../harness/server.js";

const PACKAGE = join(ROOT, "dist/package");
const file = readFileSync(samplePath("chart"));
const expected = { ixl: [...(await encode(file, { stripeRows: 50 }))], width: 320 };

async function roundTrip(library) {
  const { encode, decode } = await import(library);
  const ixl = await encode(await (await fetch("/chart.png")).blob(), { stripeRows: 50 });
  return { ixl: [...ixl], width: (await decode(ixl)).width };
}

async function host(t, mounts, headers) {
  const server = await serve(
    Object.assign(mounts, { "/index.html": "<!doctype html>", "/chart.png": file }),
    headers,
  );
  t.after(server.close);
  return server;
}

test("on a sub-path, in the page and in a worker", async (t) => {
  const worker = `(${roundTrip})("/vendor/indexel/index.js").then(postMessage, (error) => postMessage(String(error)))`;
  const { origin } = await host(t, { "/vendor/indexel/": PACKAGE, "/worker.js": worker });
  const page = await openPage(t, `${origin}/`);
  assert.deepEqual(await page.evaluate(roundTrip, "/vendor/indexel/index.js"), expected);
  const inWorker = () =>
    new Promise((resolve) =>
      new Worker("/worker.js", { type: "module" }).addEventListener("message", ({ data }) => resolve(data)),
    );
  assert.deepEqual(await page.evaluate(inWorker), expected);
});

test("from another origin that gives wasm the wrong type", async (t) => {
  const other = await host(t, { "/": PACKAGE }, (path) => ({
    "access-control-allow-origin": "*",
    ...(path.endsWith(".wasm") && { "content-type": "text/plain" }),
  }));
  const { origin } = await host(t, {});
  const page = await openPage(t, `${origin}/`, { otherOrigins: [other.origin] });
  assert.deepEqual(await page.evaluate(roundTrip, `${other.origin}/index.js`), expected);
});

test("a missing wasm or worker script is an error, and a later call works", async (t) => {
  const mounts = {
    "/lib/": PACKAGE,
    "/lib/indexel-full.wasm": "<h1>Not found</h1>",
    "/lib/worker-full.js": "<h1>Not found</h1>",
  };
  const { origin } = await host(t, mounts);
  const page = await openPage(t, `${origin}/`);
  const attempt = () => page.evaluate(`(${roundTrip})("/lib/index.js").catch((error) => error.code)`);
  assert.equal(await attempt(), "load-failed");
  delete mounts["/lib/indexel-full.wasm"];
  assert.equal(await attempt(), "worker-failed");
  delete mounts["/lib/worker-full.js"];
  assert.deepEqual(await attempt(), expected);
});

test("a call can be cancelled while the wasm is still on its way", async (t) => {
  const { origin } = await host(t, { "/lib/": PACKAGE, "/lib/indexel-full.wasm": new Promise(() => {}) });
  const page = await openPage(t, `${origin}/`);
  const outcome = await page.evaluate(async () => {
    const { decode } = await import("/lib/index.js");
    return decode(new Uint8Array(), { signal: AbortSignal.timeout(50) }).catch((error) => error.name);
  });
  assert.equal(outcome, "TimeoutError");
});
