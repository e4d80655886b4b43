// The app in app/, installed and opened.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { heard, openListening } from "../harness/elements.js";
import { ROOT } from "../harness/files.js";
import { newProject, run } from "./installing.js";

const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
export const TARBALL = join(ROOT, `dist/indexel-${version}.tgz`);
export const RESTORED = "mix: smaller and exact; ppm: smaller and exact";

/** The folder of a new copy of the app, with these packages. */
export function installed(...packages) {
  const root = newProject("app");
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  run(root, "npm", "install", "--no-audit", "--no-fund", ...packages);
  return root;
}

export async function assertPageWorks(t, url) {
  const page = await openListening(t, url);
  assert.equal(await page.locator("output").textContent(), RESTORED);
  assert.deepEqual(await heard(page, 3), ["lab load", "mix load", "ppm load"]);
}
