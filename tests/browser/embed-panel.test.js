// What the Compress view hands to a site owner must work as it is.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { assertAccessible, download, openPage, openSite } from "../harness/browser.js";
import { button, panel, pick, unzip } from "../harness/compress.js";
import { patterned, png } from "../harness/images.js";
import { serve } from "../harness/server.js";

const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

/** Serves the ZIP alone, opens its page, and returns its members once every image has loaded. */
async function publish(t, page) {
  const members = unzip((await download(page, button(page, "Save an example site"))).path);
  const host = await serve(Object.fromEntries([...members].map(([name, bytes]) => [`/blog/${name}`, bytes])));
  t.after(host.close);
  const published = await openPage(t, `${host.origin}/blog/`);
  await published.waitForFunction(() =>
    [...document.querySelectorAll("indexel-img")].every((image) => image.complete),
  );
  const widths = await published.$$eval("indexel-img", (images) => images.map((image) => image.naturalWidth));
  assert.equal(await published.locator("#no-decoder").isVisible(), false);
  return { members, widths, published };
}

test("the snippet and files show a batch, and the net saving counts the decoder", async (t) => {
  const files = [
    [`50% "off" & #1?.png`, png(patterned(40, 30))],
    ["b.png", png(patterned(2000, 20))],
  ];
  const page = await openSite(t, "", { permissions: ["clipboard-read", "clipboard-write"] });
  await pick(page, ...files);
  await button(page, "Copy snippet").click();
  await page.getByText("Copied.").waitFor();
  const snippet = await page.evaluate(() => navigator.clipboard.readText());
  const { members, widths, published } = await publish(t, page);
  assert.deepEqual(widths, [40, 2000]);
  assert.match(members.get("indexel-licences.txt").toString(), /MIT/);
  assert.match(snippet, /file: address/);
  for (const line of snippet.split("\n")) assert.ok(members.get("index.html").includes(line), line);
  await assertAccessible(published);

  const scriptless = await openPage(t, published.url(), { javaScriptEnabled: false });
  const shown = await scriptless
    .locator("img")
    .evaluateAll((images) => images.map(({ naturalWidth, width }) => [naturalWidth, width <= innerWidth]));
  assert.deepEqual(shown, [
    [40, true],
    [2000, true],
  ]);
  assert.ok(await scriptless.locator("#no-decoder").isVisible());

  const total = (pattern, weigh) =>
    [...members].reduce((sum, [name, bytes]) => sum + (pattern.test(name) ? weigh(bytes).length : 0), 0);
  const weight = total(/\.(js|wasm)$/, (bytes) => gzipSync(bytes, { level: 9 }));
  const loss = total(/\.ixl$/, (bytes) => bytes) + weight - files[0][1].length - files[1][1].length;
  const text = await panel(page, "Using .ixl files").innerText();
  assert.ok(text.includes(`weighs ${kilobytes(weight)} gzipped`), text);
  assert.ok(text.includes(`net saving is −${kilobytes(loss)}`), text);
});

test("another method brings the full decoder along", async (t) => {
  const page = await openSite(t);
  await pick(page, ["a.png", png(patterned(40, 30))]);
  await page.getByText("Advanced").click();
  await page.getByLabel("Method", { exact: true }).selectOption("ppm");
  await page.getByText("need the full one").waitFor();
  assert.deepEqual((await publish(t, page)).widths, [40]);
});
