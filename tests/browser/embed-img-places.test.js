// <indexel-img> on paper, in a scrolling box, in a sandbox and in another document.

import assert from "node:assert/strict";
import { test } from "node:test";
import { encodeImage } from "indexel";
import { heard, IMG_SCRIPT, openImages, tag } from "../harness/elements.js";
import { gradient, patterned } from "../harness/images.js";

const files = {
  "/wide.ixl": await encodeImage(patterned(81, 43), { stripeRows: 20 }),
  "/ramp.ixl": await encodeImage({ ...gradient(77, 31), metadata: { orientation: 6 } }),
  "/ppm.ixl": await encodeImage(patterned(30, 20), { method: "ppm" }),
};
const gap = (height) => `<div style="height:${height}px"></div>`;
const LAZY = 'loading="lazy" width="80" height="40"';

test("lazy images are printed, though nothing was fetched for them before", async (t) => {
  const body = gap(9000) + tag("wide", LAZY) + tag("ramp", 'loading="lazy"');
  const { page, requests } = await openImages(t, body, { files });
  // Resolves once the script that the elements asked for has run.
  await page.evaluate(() => import("./lib/worker-img.js").then(() => {}));
  assert.deepEqual(
    requests.filter((path) => /\.(ixl|wasm)$/.test(path)),
    [],
  );
  const sizes = (await page.pdf())
    .toString("latin1")
    .matchAll(/\/Subtype \/Image\s+\/Width (\d+)\s+\/Height (\d+)/g);
  assert.deepEqual(
    new Set(Array.from(sizes, ([, width, height]) => `${width}×${height}`)),
    new Set(["81×43", "31×77"]),
  );

  assert.deepEqual(await heard(page, 2), ["ramp load", "wide load"]);
  assert.equal(await page.locator("canvas").count(), 0);
  assert.equal(await page.locator("#ramp img").isVisible(), true);
});

test("a lazy image loads ahead in a scrolling box as it does in the page, and no further", async (t) => {
  const box = `<div id="box" style="height:200px;overflow:auto">${gap(900)}${tag("wide", LAZY)}${gap(3000)}${tag("ramp", LAZY)}</div>`;
  const { page, requests } = await openImages(t, box + gap(1800) + tag("ppm", LAZY), { files });
  assert.deepEqual(await heard(page, 1), ["wide load"]);
  assert.deepEqual(
    requests.filter((path) => path.endsWith(".ixl")),
    ["/wide.ixl"],
  );
  await page.evaluate(() => box.scrollTo(0, 3000));
  assert.deepEqual(await heard(page, 1), ["ramp load"]);
  await page.evaluate(() => scrollTo(0, 400));
  assert.deepEqual(await heard(page, 1), ["ppm load"]);
});

test("it works in a sandboxed frame, with either kind of decoder", async (t) => {
  const inner = `<!doctype html>${IMG_SCRIPT}${tag("wide")}${tag("ramp", LAZY)}${tag("ppm")}`;
  const { page } = await openImages(t, '<iframe sandbox="allow-scripts" src="inner.html"></iframe>', {
    files: { ...files, "/inner.html": inner },
    headers: () => ({ "access-control-allow-origin": "*" }),
    // Playwright's way of blocking them throws in a sandbox.
    serviceWorkers: "allow",
  });
  assert.deepEqual(await heard(page.frames()[1], 3), ["ppm load", "ramp load", "wide load"]);
});

test("it keeps its styles when moved to another document, and back", async (t) => {
  const body = `${tag("wide", 'width="162" height="20"')}<iframe srcdoc="<body>"></iframe><template></template>`;
  const { page } = await openImages(t, body, { files });
  await heard(page, 1);
  const sizes = () => {
    const element = wide;
    return [document.querySelector("template").content, frames[0].document.body, document.body].map(
      (parent) => {
        parent.append(element);
        return [element, element.shadowRoot.firstChild]
          .map((node) => `${node.offsetWidth}×${node.offsetHeight}`)
          .join();
      },
    );
  };
  assert.deepEqual(await page.evaluate(sizes), ["0×0,0×0", "162×20,162×20", "162×20,162×20"]);
});
