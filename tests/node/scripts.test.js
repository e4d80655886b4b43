// The scripts behind `make`, on mock machines and mock projects.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { ROOT, temporaryFolder } from "../harness/files.js";

function folderWith(files) {
  const folder = temporaryFolder();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text, { mode: 0o755 });
  }
  return folder;
}

/** A home folder whose shell scripts are all that is on PATH, so that no real package manager is in reach. */
function machine(programs) {
  const scripts = Object.entries({ "bin/id": "echo 0", ...programs });
  const home = folderWith(Object.fromEntries(scripts.map(([path, body]) => [path, `#!/bin/sh\n${body}\n`])));
  for (const tool of ["bash", "dirname"]) {
    const real = execFileSync("sh", ["-c", `command -v ${tool}`], { encoding: "utf8" }).trim();
    symlinkSync(real, join(home, "bin", tool));
  }
  const run = ([script, ...args], env) =>
    spawnSync(join(ROOT, "scripts", script), args, {
      env: { HOME: home, PATH: join(home, "bin"), ...env },
      encoding: "utf8",
    });
  return { home, run, has: (path) => existsSync(join(home, path)) };
}

/** As the real one does, it removes a package that is in the way unless it is told not to. */
const APT = `case "$*" in
  *install*--no-remove*rival*) echo "E: Packages need to be removed but remove is disabled." >&2; exit 100 ;;
  *install*rival*) : >"$HOME/removed" ;;
  *install*) : >"$HOME/installed" ;;
esac`;

test("need installs what is missing, but never by removing a package", () => {
  const { run, has } = machine({ "bin/apt-get": APT });
  assert.deepEqual([run(["need", "id", "harmless"]).status, has("installed")], [0, false]);
  assert.deepEqual([run(["need", "tool", "harmless"]).status, has("installed")], [0, true]);
  const { status, stderr } = run(["need", "tool", "rival"]);
  assert.deepEqual([status, has("removed")], [1, false]);
  assert.match(stderr, /apt-get install rival/);
});

test("browsers are found under their usual names, unless a setting names another", () => {
  for (const [browser, path] of [
    ["chromium", "bin/chromium-browser"],
    ["chromium", "bin/google-chrome"],
    ["chromium", "Applications/Google Chrome.app/Contents/MacOS/Google Chrome"],
    ["firefox", "bin/firefox"],
    ["firefox", "Applications/Firefox.app/Contents/MacOS/firefox"],
  ]) {
    const { home, run } = machine({ [path]: "", "bin/other": "" });
    const setting = browser.toUpperCase();
    assert.equal(run(["browser", browser]).stdout, `${join(home, path)}\n`);
    assert.equal(run(["browser", browser], { [setting]: "other" }).stdout, `${join(home, "bin/other")}\n`);
    const { status, stderr } = run(["browser", browser], { [setting]: "absent" });
    assert.equal(status, 1);
    assert.match(stderr, RegExp(`${setting} is absent`));
  }
});

test("the check of layers sees each way to use a later folder", () => {
  const faults = (path, code) => {
    const project = folderWith({
      "src/lib.rs": "pub use error::Error;\npub use pipeline::{\n  decode,\n  info::Facts as Info,\n};",
      "www/ui/save.ts": "",
      [path]: code,
    });
    const check = join(ROOT, "scripts/check-layers.js");
    const { status, stderr } = spawnSync(process.execPath, [check, project], { encoding: "utf8" });
    assert.equal(status, stderr ? 1 : 0);
    return stderr;
  };
  for (const [path, code] of [
    ["src/method/a.rs", "use crate::pipeline::Plan;"],
    ["src/method/a.rs", "use crate::{Error, image::{A, B}, Info};"],
    ["src/method/a.rs", 'fn f() { let quote = \'"\'; crate::decode("") }'],
    ["src/method/mix/mod.rs", "use super::super::pipeline;"],
  ]) {
    assert.match(faults(path, code), /^\S+ uses pipeline, /, code);
  }
  assert.match(faults("www/lab/a/b.ts", 'import type { A } from "../../app/a.ts";'), /uses app/);
  assert.match(faults("www/lib/a.ts", 'await import("../embed/a.ts");'), /uses embed/);
  assert.match(faults("src/new/mod.rs", ""), /no layer/);
  assert.equal(faults("src/method/a.rs", "/// [crate::decode]\nuse crate::{image::{Info}, Error};"), "");
  assert.equal(faults("src/method/mix/a.rs", "use super::super::pipeline;"), "");
  assert.equal(faults("www/app/a.ts", 'import "../lab/a.ts";'), "");
});
