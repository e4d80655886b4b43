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
