// Usage: node bench/sites/visit.js < VISITS
// Takes a JSON list of { folder, pages, megabits, roundTripMs }. A new visitor opens each one's pages in turn.
// Prints, for each, the milliseconds until every page showed all its images, and what the host sent.

import { json } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { launch } from "../../tests/harness/launch.js";
import { staticHost } from "../../tests/harness/static-host.js";
import { slowLine } from "./line.js";

/** A quick reader's time on the first page, in which a service worker may install, and on each of the others. */
const FIRST_PAUSE_MS = 2000;
const PAUSE_MS = 300;

/** Runs in the page. A broken image would otherwise pass for a quick one, so those are named. */
function watchImages() {
  window.shown = new Promise((resolve) => addEventListener("load", resolve)).then(async () => {
    const decoding = Array.from(document.images, (image) => image.decode().catch(() => image.src));
    const broken = (await Promise.all(decoding)).filter(Boolean).map((src) => new URL(src).pathname);
    return { ms: performance.now(), broken };
  });
}

async function visit(browser, { folder, pages, ...speed }) {
  // As GitHub Pages does.
  const host = await staticHost(folder, { headers: () => ({ "cache-control": "max-age=600" }) });
  const line = await slowLine(host.port, speed);
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
  try {
    await context.addInitScript(watchImages);
    const page = await context.newPage();
    const results = [];
    for (const [at, path] of pages.entries()) {
      if (at > 0) await setTimeout(at === 1 ? FIRST_PAUSE_MS : PAUSE_MS);
      await page.goto(`${line.origin}/${path}`, { timeout: 120_000 });
      results.push(await page.evaluate(() => shown));
    }
    return {
      waits: results.map(({ ms }) => ms),
      broken: results.flatMap(({ broken }) => broken),
      log: host.log,
    };
  } finally {
    await context.close();
    line.close();
    host.close();
  }
}

// The sites name scripts on other hosts, which must be neither fetched nor waited for.
const browser = await launch("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server");
const visits = await json(process.stdin);
// A browser's first page is slow, which would count against whichever came first.
await visit(browser, { ...visits[0], pages: visits[0].pages.slice(0, 1), megabits: 1000, roundTripMs: 0 });
const results = [];
for (const wanted of visits) results.push(await visit(browser, wanted));
await browser.close();
console.log(JSON.stringify(results));
