// Runs each example in docs/api.md and the README. A comment after a console.log is what it must print.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as indexel from "indexel";
import { ROOT, samplePath, temporaryFolder } from "../harness/files.js";

const manual = readFileSync(join(ROOT, "docs/api.md"), "utf8");
const readme = readFileSync(join(ROOT, "README.md"), "utf8");

test("the examples print what they say", () => {
  const folder = temporaryFolder();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/indexel"));
  copyFileSync(samplePath("map"), join(folder, "map.png"));
  const examples = Array.from((manual + readme).matchAll(/```js\n(.*?)```/gs), ([, code]) => code);
  assert.ok(examples.length > 0);
  for (const code of examples) {
    const expected = Array.from(code.matchAll(/console\.log.*; \/\/ (.*)/g), ([, line]) => line);
    const printed = execFileSync(process.execPath, ["--input-type=module"], {
      cwd: folder,
      input: code,
      encoding: "utf8",
    });
    assert.deepEqual(printed.trimEnd().split("\n"), expected);
  }
});

test("every export and error code is described", () => {
  const codes = readFileSync(join(ROOT, "www/lib/errors.ts"), "utf8").match(/(?<=\| ")[a-z-]+/g);
  const undescribed = [...Object.keys(indexel), ...codes].filter((name) => !manual.includes(`\`${name}`));
  assert.deepEqual(undescribed, []);
});
