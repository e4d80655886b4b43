// Prints, as JSON, how soon the built site's lab answers each kind of click: the time from the click
// to the frame with every result in it. Each figure is the median of five clicks on the slowest sample.
// Pixels are picked in the last rows, since a trace without checkpoints runs the model from the first row.

import { readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { ROOT } from "../harness/files.js";
import { clickPixel, settled } from "../harness/lab.js";
import { launch } from "../harness/launch.js";
import { serve } from "../harness/server.js";

const CLICKS = 5;
const SAMPLES = readdirSync(join(ROOT, "www/samples"))
  .filter((file) => file.endsWith(".png"))
  .map((file) => parse(file).name);

const pickPixel = (page, turn) => clickPixel(page, 150 + 9 * turn, 196);
const press = (role, name) => (page) => page.getByRole(role, { name }).click();

const ACTIONS = [
  ["a pixel's PPM ladder", "view=contexts&model=ppm", pickPixel],
  ["a pixel's mix votes, fast", "view=contexts&model=mix&effort=fast", pickPixel],
  ["a pixel's mix votes, balanced", "view=contexts&model=mix&effort=balanced", pickPixel],
  ["a pixel's mix votes, max", "view=contexts&model=mix&effort=max", pickPixel],
  ["a pixel's screen steps", "view=contexts&model=screen", pickPixel],
  ["a pixel's planes", "view=contexts&model=bitplane", pickPixel],
  ["a pixel's cost", "view=cost", pickPixel],
  ["Gray code", "view=bitplanes", (page, turn) => press("radio", turn % 2 ? "Binary" : "Gray")(page)],
  ["dropping a plane", "view=bitplanes", press("checkbox", "Keep plane 0")],
  [
    "a template's neighbour",
    "view=templates",
    (page, turn) => press("button", `3 up, ${turn + 1} left`)(page),
  ],
  ["an arithmetic step", "view=arithmetic", press("button", "Forward")],
];

function timeNextClick() {
  window.answered = new Promise((resolve) => {
    const start = ({ timeStamp }) => {
      const observer = new MutationObserver(check);
      function check() {
        if (document.querySelector(".lab-panel[aria-busy=true]")) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
      }
      // By now the click's own handlers have run, and have marked the panels that they made busy.
      setTimeout(() => {
        observer.observe(document.body, { subtree: true, attributeFilter: ["aria-busy"] });
        check();
      });
    };
    addEventListener("click", start, { capture: true, once: true });
  });
}

async function medianLatency(page, act) {
  const times = [];
  for (let turn = 0; turn < CLICKS; turn++) {
    await page.evaluate(timeNextClick);
    await act(page, turn);
    times.push(await page.evaluate(() => window.answered));
  }
  if (await page.getByRole("alert").count())
    throw new Error(await page.getByRole("alert").first().textContent());
  return times.sort((a, b) => a - b)[CLICKS >> 1];
}

const [browser, site] = await Promise.all([launch(), serve({ "/": join(ROOT, "dist/site") })]);
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 1000 }, serviceWorkers: "block" });
  const results = [];
  for (const [action, query, act] of ACTIONS) {
    let slowest = { ms: 0 };
    for (const sample of SAMPLES) {
      await page.goto(`${site.origin}/#lab?sample=${sample}&${query}`);
      await page.locator(`.lab-images [aria-pressed=true] img[src*="${sample}"]`).waitFor();
      await settled(page);
      const ms = Math.round(await medianLatency(page, act));
      if (ms > slowest.ms) slowest = { name: `${action} (${sample})`, ms };
    }
    results.push(slowest);
  }
  console.log(JSON.stringify(results, null, 2));
} finally {
  await browser.close();
  site.close();
}
