// The npm package in Node, TypeScript, a Vite app and a plain page, installed as its users would.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { build, createServer } from "vite";
import { heard, openListening } from "../harness/elements.js";
import { host } from "../harness/embed.js";
import { ROOT } from "../harness/files.js";
import { GIT, newProject, run } from "./installing.js";

const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const TARBALL = join(ROOT, `dist/indexel-${version}.tgz`);
const RESTORED = "mix: smaller and exact; ppm: smaller and exact";

const tool = (name) => join(ROOT, "node_modules/.bin", name);

async function assertPageWorks(t, url) {
  const page = await openListening(t, url);
  assert.equal(await page.locator("output").textContent(), RESTORED);
  assert.deepEqual(await heard(page, 3), ["lab load", "mix load", "ppm load"]);
}

test("publint passes the tarball", () => {
  assert.match(run(ROOT, tool("publint"), "--strict", TARBALL), /All good/);
});

for (const [source, address] of [
  ["its tarball", TARBALL],
  ["a git URL", `git+${GIT.url}#${GIT.commit}`],
]) {
  test(`the npm package works from ${source}`, async (t) => {
    const root = newProject("app");
    writeFileSync(join(root, "package.json"), '{ "type": "module" }');
    run(root, "npm", "install", "--no-audit", "--no-fund", address);

    await t.test("in Node", () => assert.equal(run(root, process.execPath, "node.js"), RESTORED));

    await t.test("in TypeScript", () => {
      const strictly = ["--noEmit", "--strict", "--allowJs", "--checkJs", "--target", "es2022"];
      for (const module of ["nodenext", "preserve"]) {
        assert.equal(run(root, tool("tsc"), ...strictly, "--module", module, "page.js"), "");
      }
    });

    await t.test("in a plain page", async (t) => {
      await assertPageWorks(t, `${(await host(t, { "/": root })).origin}/plain.html`);
    });

    await t.test("in a Vite app, built", async (t) => {
      await build({ root, base: "./", logLevel: "warn" });
      await assertPageWorks(t, `${(await host(t, { "/app/": join(root, "dist") })).origin}/app/`);
    });

    await t.test("in a Vite app, under development", async (t) => {
      const vite = await createServer({ root, logLevel: "warn", server: { host: "127.0.0.1", port: 0 } });
      t.after(() => vite.close());
      await vite.listen();
      await assertPageWorks(t, vite.resolvedUrls.local[0]);
    });
  });
}
