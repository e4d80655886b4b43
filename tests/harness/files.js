// The project's folders, the public test data, and the native command line.

import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../..");

/** The one that `make image-tools` sets up. */
export const PYTHON = join(ROOT, "target/python/tests/bin/python");

/** Where "chromium" or "firefox" is on this machine. */
export function browserPath(name) {
  return execFileSync(join(ROOT, "scripts/browser"), [name], { encoding: "utf8" }).trim();
}

const DATA = resolve(ROOT, process.env.INDEXEL_DATA ?? "../shared");
const hasData = existsSync(join(DATA, "corpus"));
if (!hasData && process.env.INDEXEL_REQUIRE_DATA) throw new Error(`${DATA} is missing; set INDEXEL_DATA`);

/** Options for a test that reads the public data. */
export const NEEDS_DATA = { skip: !hasData && `${DATA} is missing; set INDEXEL_DATA` };

export function dataPath(path) {
  return join(DATA, path);
}

export function samplePath(id) {
  return join(ROOT, "www/samples", `${id}.png`);
}

let scratch;

/** A new folder that is removed when the process ends. */
export function temporaryFolder() {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), "indexel-"));
    process.once("exit", () => rmSync(scratch, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratch, "folder-"));
}

/** Runs the native command line and returns its standard output as bytes. Throws if it fails. */
export function indexel(args, input) {
  const program =
    process.env.INDEXEL_BIN ?? resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug/indexel");
  return execFileSync(program, args, { input, stdio: "pipe", maxBuffer: 1 << 30 });
}
