// Gathers the licence notices of all that a build ships: ours, the crates in the wasm and the bundled scripts.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Plugin } from "vite";

const ROOT = join(import.meta.dirname, "../../..");

interface Package {
  name: string;
  version: string;
  license: string;
  folder: string;
}

const STANDARD_LIBRARY = `The Rust standard library (MIT OR Apache-2.0)

Copyright (c) The Rust Project Contributors. Used under the MIT licence, whose terms are given above.`;

function cargo(...args: string[]): string {
  const build = ["--locked", "--quiet", "--no-default-features", "--features", "wasm-full"];
  return execFileSync("cargo", [...args, ...build], { cwd: ROOT, encoding: "utf8", maxBuffer: 1 << 26 });
}

/** The small wasm build's crates are among the full one's. */
function crates(): Package[] {
  const target = "wasm32-unknown-unknown";
  const linked = cargo("tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none");
  const known: (Omit<Package, "folder"> & { manifest_path: string })[] = JSON.parse(
    cargo("metadata", "--format-version", "1", "--filter-platform", target),
  ).packages;
  return known
    .filter(({ name, version }) => linked.split("\n").includes(`${name} v${version}`))
    .map((crate) => ({ ...crate, folder: dirname(crate.manifest_path) }));
}

function scripts(modules: string[]): Package[] {
  const folders = new Set(
    modules.flatMap((id) => id.match(/^[^\0].*\/node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []),
  );
  return [...folders]
    .sort()
    .map((folder) => ({ ...JSON.parse(readFileSync(join(folder, "package.json"), "utf8")), folder }));
}

/** Where a package offers a choice of licences, we take MIT. */
function notice({ name, version, license, folder }: Package): string {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => /^.(licen[cs]e|copying)/i.test(path.slice(folder.length)))
    .sort();
  const mit = files.filter((path) => /\bMIT\b/i.test(path.slice(folder.length)));
  const chosen = mit.length > 0 && !license.includes(" AND ") ? mit : files;
  if (chosen.length === 0) throw new Error(`${name} ${version} comes with no licence text`);
  const texts = chosen.map((path) => readFileSync(path, "utf8").trim());
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

/** `alsoBundled` has the modules of other builds whose output this one ships. */
export function licences(alsoBundled: string[] = []): Plugin {
  return {
    name: "licences",
    generateBundle() {
      const own = `Indexel\n\n${readFileSync(join(ROOT, "LICENSE"), "utf8").trim()}`;
      const others = [...crates(), ...scripts([...this.getModuleIds(), ...alsoBundled])].map(notice);
      const source = `${[own, STANDARD_LIBRARY, ...others].join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
      this.emitFile({ type: "asset", fileName: "indexel-licences.txt", source });
    },
  };
}
