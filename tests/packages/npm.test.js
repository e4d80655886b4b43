// The npm package in Node, TypeScript and a plain page, installed as its users would.

import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { host } from "../harness/embed.js";
import { ROOT } from "../harness/files.js";
import { page, picture, writeSite } from "../harness/sites.js";
import { assertPageWorks, installed, RESTORED, TARBALL } from "./app.js";
import { GIT, run } from "./installing.js";

const tool = (name) => join(ROOT, "node_modules/.bin", name);

test("publint passes the tarball", () => {
  assert.match(run(ROOT, tool("publint"), "--strict", TARBALL), /All good/);
});

for (const [source, address] of [
  ["its tarball", TARBALL],
  ["a git URL", `git+${GIT.url}#${GIT.commit}`],
]) {
  test(`the npm package works from ${source}`, async (t) => {
    const root = installed(address);

    await t.test("in Node", () => assert.equal(run(root, process.execPath, "node.js"), RESTORED));

    await t.test("with an onProgress that throws", () => {
      assert.equal(run(root, process.execPath, "throwing.js"), "rejected from onProgress\ntrue");
    });

    await t.test("as indexel-site", () => {
      writeSite({ "index.html": page(), "a.png": picture() }, join(root, "public"));
      assert.match(run(root, "npx", "--no", "indexel-site", "public"), /^Converted 1 image/);
      rmSync(join(root, "public"), { recursive: true });
    });

    await t.test("in TypeScript", () => {
      const strictly = ["--noEmit", "--strict", "--allowJs", "--checkJs", "--target", "es2022"];
      for (const module of ["nodenext", "preserve"]) {
        assert.equal(
          run(root, tool("tsc"), ...strictly, "--module", module, "page.js", "site.js", "sw.js"),
          "",
        );
      }
    });

    await t.test("in a plain page", async (t) => {
      await assertPageWorks(t, `${(await host(t, { "/": root })).origin}/plain.html`);
    });
  });
}
