// What the checks of both packages share. `make check-packages` runs them; `make test` does not, as they build it all again.

import { execFileSync } from "node:child_process";
import { copyFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, samplePath, temporaryFolder } from "../harness/files.js";

/** Compiled dependencies are kept between installs. Indexel itself is compiled from each installed copy. */
const ENVIRONMENT = {
  ...process.env,
  CARGO_BUILD_BUILD_DIR: join(ROOT, "target/packages"),
  CARGO_PROFILE_DEV_OPT_LEVEL: "0",
};

/** Runs a program in `folder`, and gives what it prints. */
export function run(folder, program, ...args) {
  const options = { cwd: folder, env: ENVIRONMENT, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] };
  return execFileSync(program, args, options).trim();
}

/** An install from git sees only what is committed. */
export const GIT = { url: pathToFileURL(ROOT).href, commit: run(ROOT, "git", "rev-parse", "HEAD") };

/** A copy of one of the projects beside this file, outside the checkout, with map.png to work on. */
export function newProject(name) {
  const folder = temporaryFolder();
  cpSync(join(import.meta.dirname, name), folder, { recursive: true });
  copyFileSync(samplePath("map"), join(folder, "map.png"));
  return folder;
}
