// What holds for the site as a whole: weight, offline use, access, and work that never gets in the way.

import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { inspect } from "indexel";
import { assertAccessible, openPage, openSite, SITE } from "../harness/browser.js";
import { button, downloadResult, pick } from "../harness/compress.js";
import { temporaryFolder } from "../harness/files.js";
import { patterned, png } from "../harness/images.js";
import { serve } from "../harness/server.js";

test("the first screen is at most 60 kB gzipped, pictures included, before the wasm", async (t) => {
  const server = await serve({ "/": SITE });
  t.after(server.close);
  const page = await openPage(t, `${server.origin}/`);
  await page.getByText("Nothing leaves your device").waitFor();
  await page.waitForLoadState("networkidle");
  const paths = [...new Set(server.requests)].filter((path) => !path.endsWith(".wasm"));
  const bytes = paths.reduce((sum, path) => sum + gzipSync(readFileSync(join(SITE, path))).length, 0);
  t.diagnostic(`${bytes} bytes in ${paths.length} files`);
  assert.ok(bytes <= 60_000, `${bytes} bytes`);
});

test("it works offline after one visit, and a reload brings a new version", async (t) => {
  const folder = temporaryFolder();
  cpSync(SITE, folder, { recursive: true });
  const server = await serve({ "/a/b/": folder }, () => ({ "cache-control": "max-age=600" }));
  t.after(server.close);
  const page = await openPage(t, `${server.origin}/a/b/`, { serviceWorkers: "allow" });
  await page.waitForFunction(() => navigator.serviceWorker.controller);

  const edit = (name, from, to) =>
    writeFileSync(join(folder, name), readFileSync(join(folder, name), "utf8").replace(from, to));
  for (const version of ["2", "3"]) {
    edit("index.html", /<title>.*</, `<title>Version ${version}<`);
    edit("service-worker.js", /\b[\da-f]{16}\b/, version.repeat(16));
    await page.reload();
    assert.equal(await page.title(), `Version ${version}`);
    await page.evaluate(async (version) => {
      const registration = await navigator.serviceWorker.ready;
      await registration.update();
      const isActive = async () =>
        (await caches.keys()).at(-1).endsWith(version) &&
        !registration.installing &&
        !registration.waiting &&
        registration.active.state === "activated";
      while (!(await isActive())) await new Promise((resolve) => setTimeout(resolve, 20));
    }, version.repeat(16));
  }
  assert.equal((await page.evaluate(() => caches.keys())).length, 2);

  server.close();
  await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
  await page.reload();
  assert.equal(await page.title(), "Version 3");
  await button(page, "Chart").click();
  assert.equal((await inspect((await downloadResult(page)).bytes)).width, 320);
  await page.getByRole("link", { name: "Lab", exact: true }).click();
  await page.locator("main canvas").first().waitFor();
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  test(`by keyboard, and with no serious finding of axe: ${colorScheme}, ${width} px`, async (t) => {
    const page = await openSite(t, "", { colorScheme, viewport: { width, height: 740 } });
    const tabTo = async (name) => {
      const control = button(page, name);
      await control.waitFor();
      for (
        let presses = 0;
        !(await control.evaluate((element) => element === document.activeElement));
        presses++
      ) {
        assert.ok(presses < 12, `${name} is out of reach`);
        await page.keyboard.press("Tab");
      }
    };
    await tabTo("Chart");
    await assertAccessible(page);
    await page.keyboard.press("Enter");
    await page.locator("table[aria-busy=false]").waitFor();
    await tabTo("Download");
    await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
    await page.getByText("Advanced").click();
    await page.getByLabel("Method", { exact: true }).selectOption("combined");
    await button(page, "Download").waitFor();
    await assertAccessible(page);
  });
}

/** Opens a file and sets a method that takes minutes over it. */
async function startSlowWork(t) {
  const page = await openSite(t);
  await pick(page, ["small.png", png(patterned(8, 8))]);
  await page.getByText("Advanced").click();
  await page.getByLabel("Method", { exact: true }).selectOption("free-tree");
  await pick(page, ["large.png", png(patterned(3000, 2000, 16))]);
  await page.getByText("Compressing and checking").waitFor();
  return page;
}

test("the page answers while it codes, and a new setting stops the stale work", async (t) => {
  const page = await startSlowWork(t);
  await button(page, "Zoom in").click();
  const stopped = Promise.race(page.workers().map((worker) => worker.waitForEvent("close")));
  await page.getByLabel("Method", { exact: true }).selectOption("rle");
  await stopped;
  const { method, stripes } = await inspect((await downloadResult(page)).bytes);
  assert.deepEqual([method, stripes], ["rle", 2]);
});

test("a worker that crashes is replaced, with a message", async (t) => {
  const page = await openSite(t);
  await pick(page, ["a.png", png(patterned(8, 8))]);
  await page.locator("table[aria-busy=false]").waitFor();
  // What the engine throws when it has no memory left for a result.
  const exhaust = () => {
    Uint8Array.prototype.slice = () => {
      throw new RangeError("Array buffer allocation failed");
    };
  };
  const workers = page.workers();
  await Promise.all(workers.map((worker) => worker.evaluate(exhaust)));
  await pick(page, ["b.png", png(patterned(9, 9))]);
  await page
    .getByRole("alert")
    .getByText(/ran out of memory or crashed.*try a smaller image/)
    .waitFor();
  await button(page, "Try again").click();
  assert.equal((await inspect((await downloadResult(page)).bytes)).width, 9);
});
