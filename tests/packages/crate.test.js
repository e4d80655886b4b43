// The crate, as a library and as a command, installed as its users would.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PYTHON, ROOT, temporaryFolder } from "../harness/files.js";
import { GIT, newProject, run } from "./installing.js";

const DIGEST_BY_PILLOW = `import hashlib, sys
from PIL import Image
image = Image.open(sys.argv[1]).convert("RGBA")
print(image.size, hashlib.sha256(image.tobytes()).hexdigest())`;

/** `install` is what `cargo install` is told, and `dependency` what Cargo.toml says. */
function assertWorks({ install, dependency }) {
  const folder = newProject("program");
  const size = (name) => readFileSync(join(folder, name)).length;
  const pixels = (name) => run(folder, PYTHON, "-c", DIGEST_BY_PILLOW, name);

  run(folder, "cargo", "install", "--quiet", "--debug", "--locked", "--root", folder, ...install);
  run(folder, "bin/indexel", "encode", "map.png", "-o", "command.ixl");
  run(folder, "bin/indexel", "decode", "command.ixl", "-o", "command.png");

  const manifest = `[package]\nname = "program"\nedition = "2024"\n\n[dependencies]\nindexel = { ${dependency} }\n`;
  writeFileSync(join(folder, "Cargo.toml"), manifest);
  run(folder, "cargo", "run", "--quiet", "--target-dir", "target");

  for (const user of ["command", "library"]) {
    assert.ok(size(`${user}.ixl`) < size("map.png"));
    assert.equal(pixels(`${user}.png`), pixels("map.png"));
  }
}

test("the crate works from its archive", () => {
  const folder = temporaryFolder();
  run(ROOT, "cargo", "package", "--quiet", "--locked", "--allow-dirty", "--target-dir", folder);
  const version = run(ROOT, "cargo", "pkgid").split(/[#@]/).at(-1);
  // With the archive's own dates, Cargo could take an earlier build for this one.
  run(folder, "tar", "-xmf", `package/indexel-${version}.crate`);
  const path = join(folder, `indexel-${version}`);
  assertWorks({ install: ["--path", path], dependency: `path = ${JSON.stringify(path)}` });
});

test("the crate works from a git URL", () => {
  assertWorks({
    install: ["--git", GIT.url, "--rev", GIT.commit, "indexel"],
    dependency: `git = "${GIT.url}", rev = "${GIT.commit}"`,
  });
});
