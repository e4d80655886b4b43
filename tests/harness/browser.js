// Real Chromium on the built site. Each test file shares one browser; each test has its own profile.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { after } from "node:test";
import axe from "axe-core";
import { ROOT } from "./files.js";
import { launch } from "./launch.js";
import { serve } from "./server.js";

export const SITE = join(ROOT, "dist/site");
const TIMEOUT_MS = 90_000;

const browser = await launch();
// On a sub-path, so that every test also shows that the site runs from one.
const site = await serve({ "/tools/indexel/": SITE });
after(() => {
  site.close();
  return browser.close();
});

export const SITE_URL = `${site.origin}/tools/indexel/`;

/**
 * Opens `url` for test `t`, which fails on an uncaught exception or a request to an origin other than
 * the page's own or `otherOrigins`. The other options are those of Playwright's `newContext`.
 */
export async function openPage(t, url, { otherOrigins = [], ...options } = {}) {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    locale: "en-GB",
    serviceWorkers: "block",
    ...options,
  });
  context.setDefaultTimeout(TIMEOUT_MS);
  const faults = [];
  const allowed = [new URL(url).origin, "null", ...otherOrigins];
  context.on("weberror", (fault) => faults.push(fault.error().stack));
  context.on("request", (request) => {
    if (!allowed.includes(new URL(request.url()).origin)) faults.push(`requested ${request.url()}`);
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

export function openSite(t, hash = "", options = {}) {
  return openPage(t, SITE_URL + hash, options);
}

/** Clicks a control and returns the name, path and bytes of the file that it saves. */
export async function download(page, control) {
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  const path = await file.path();
  return { name: file.suggestedFilename(), path, bytes: await readFile(path) };
}

/** Fails on any serious or critical finding of axe, or if the page scrolls sideways. */
export async function assertAccessible(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => axe.run({ resultTypes: ["violations"] }));
  const findings = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}: ${node.failureSummary}`));
  assert.deepEqual(findings, []);
  assert.equal(await page.evaluate(() => Math.max(document.documentElement.scrollWidth - innerWidth, 0)), 0);
}
