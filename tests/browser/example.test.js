// The example site, which brings its own strict policy.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "../harness/browser.js";
import { heard, openListening } from "../harness/elements.js";
import { EXAMPLE, host } from "../harness/embed.js";
import { reportFromFirefox } from "../harness/firefox.js";

await import("../../www/example/build.js");

const NARROW = { viewport: { width: 360, height: 740 }, colorScheme: "dark" };

/** Runs in a page. Whether each image has the pixels of the PNG that it was made from. */
async function matchOriginals(document) {
  const pixels = async (image) => {
    await image.decode();
    const context = new OffscreenCanvas(320, 200).getContext("2d");
    context.drawImage(image, 0, 0);
    return context.getImageData(0, 0, 320, 200).data.join();
  };
  const matches = [];
  for (const element of document.querySelectorAll("indexel-img")) {
    element.scrollIntoView();
    while (!element.complete) await new Promise((resolve) => setTimeout(resolve, 20));
    const shown = element.shadowRoot.querySelector("img");
    const original = Object.assign(document.createElement("img"), { src: element.fallback });
    matches.push(shown.src.startsWith("blob:") && (await pixels(shown)) === (await pixels(original)));
  }
  return matches;
}

/** Runs in a page. Each view's heading once it has its results, or what went wrong. */
async function finishedViews(document) {
  const headings = [];
  for (const element of document.querySelectorAll("indexel-lab")) {
    element.scrollIntoView();
    const find = (selector) => element.shadowRoot?.querySelector(selector);
    while (!find("[role=alert]") && (!find(".lab-panel") || find("[aria-busy=true]"))) {
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    headings.push(find("[role=alert]")?.textContent ?? find("h2").textContent);
  }
  return headings;
}

const SIX_MATCHES = Array(6).fill(true);
const VIEWS = ["Bitplanes", "Where the bits go", "Contexts", "Arithmetic coding"];

test("the gallery shows every picture exactly, and nothing shifts, even if the script is slow", async (t) => {
  const { origin, requests } = await host(t, { "/site/": EXAMPLE });
  const page = await openListening(t, `${origin}/site/style.css`, NARROW);
  await page.route("**/indexel-img.js", (route) => setTimeout(() => route.continue(), 300));
  await page.goto(`${origin}/site/`);
  await page.locator("indexel-img").last().scrollIntoViewIfNeeded();
  assert.deepEqual(await heard(page, 6), Array(6).fill("load"));
  assert.deepEqual(
    requests.filter((path) => /full|\.png/.test(path)),
    [],
  );
  const shifts = await page.evaluate(() => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: "layout-shift", buffered: true });
    return observer.takeRecords().length;
  });
  assert.equal(shifts, 0);
  assert.deepEqual(await page.evaluate(matchOriginals, await page.evaluateHandle("document")), SIX_MATCHES);
  await assertAccessible(page);
});

test("the lesson shows its four views", async (t) => {
  const { origin } = await host(t, { "/site/": EXAMPLE });
  const page = await openListening(t, `${origin}/site/lesson.html`, NARROW);
  assert.deepEqual(await page.evaluate(finishedViews, await page.evaluateHandle("document")), VIEWS);
  assert.deepEqual(await heard(page, 4), Array(4).fill("load"));
  await assertAccessible(page);
});

test("both pages work in Firefox", async (t) => {
  const driver = `<!doctype html><iframe width="900" height="600"></iframe><script type="module">
    const frame = document.querySelector("iframe");
    const visit = (src) =>
      new Promise((resolve) => Object.assign(frame, { src, onload: () => resolve(frame.contentDocument) }));
    const check = async () => [
      await (${matchOriginals})(await visit("site/")),
      await (${finishedViews})(await visit("site/lesson.html")),
    ];
    fetch("/report/" + encodeURIComponent(JSON.stringify(await check().catch(String))));
  </script>`;
  const server = await host(t, { "/site/": EXAMPLE, "/driver.html": driver });
  assert.deepEqual(await reportFromFirefox(server, "/driver.html"), [SIX_MATCHES, VIEWS]);
});
