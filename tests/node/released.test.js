// Programs written against the first release keep working. tests/released/main.rs is the one in Rust.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../harness/files.js";
import "../released/program.js";

test("a program in TypeScript compiles against the package's types", () => {
  const compiler = join(ROOT, "node_modules/typescript/bin/tsc");
  const run = spawnSync(process.execPath, [compiler, "--project", join(ROOT, "tests/released")]);
  assert.equal(run.status, 0, `${run.stdout}${run.stderr}`);
});
