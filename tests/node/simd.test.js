// The wasm SIMD kernels against their scalar twins. tests/simd holds the module, which is never shipped.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../harness/files.js";

test("each wasm SIMD operation equals its scalar twin", async () => {
  const where = ["--manifest-path", "tests/simd/Cargo.toml", "--target-dir", "target/wasm/full"];
  execFileSync("bash", ["scripts/cargo-wasm", "build", "--quiet", "--locked", "--release", ...where], {
    cwd: ROOT,
  });
  const wasm = readFileSync(join(ROOT, "target/wasm/full/wasm32-unknown-unknown/release/simd_twins.wasm"));
  const { compare, memory } = (await WebAssembly.instantiate(wasm)).instance.exports;

  const start = compare();
  const bytes = Buffer.from(memory.buffer);
  const [kernels, ...operations] = bytes.toString("utf8", start, bytes.indexOf(0, start)).split("\n");
  assert.match(kernels, /Simd128$/);
  assert.ok(operations.length > 40);
  assert.deepEqual(
    operations.filter((line) => !line.endsWith(" 0")),
    [],
  );
});
