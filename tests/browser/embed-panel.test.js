// What the Compress view hands to a site owner must work as it is.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { download, openPage, openSite } from "../harness/browser.js";
import { button, panel, pick, unzip } from "../harness/compress.js";
import { patterned, png } from "../harness/images.js";
import { serve } from "../harness/server.js";

const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

/** Serves the ZIP alone, opens its page, and returns its members once every image has loaded. */
async function publish(t, page) {
  const members = unzip((await download(page, button(page, "Save all files as ZIP"))).path);
  const host = await serve(Object.fromEntries([...members].map(([name, bytes]) => [`/blog/${name}`, bytes])));
  t.after(host.close);
  const published = await openPage(t, `${host.origin}/blog/`);
  await published.waitForFunction(() =>
    [...document.querySelectorAll("indexel-img")].every((image) => image.complete),
  );
  const widths = await published.$$eval("indexel-img", (images) => images.map((image) => image.naturalWidth));
  return { members, widths };
}

test("the snippet and files show a batch, and the net saving counts the decoder", async (t) => {
  const files = [
    [`50% "off" & #1?.png`, png(patterned(40, 30))],
    ["b.png", png(patterned(50, 20))],
  ];
  const page = await openSite(t, "", { permissions: ["clipboard-read", "clipboard-write"] });
  await pick(page, ...files);
  await button(page, "Copy snippet").click();
  await page.getByText("Copied.").waitFor();
  const snippet = await page.evaluate(() => navigator.clipboard.readText());
  const { members, widths } = await publish(t, page);
  assert.deepEqual(widths, [40, 50]);
  assert.match(members.get("indexel-licences.txt").toString(), /MIT/);
  assert.ok(members.get("index.html").toString().endsWith(snippet));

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
