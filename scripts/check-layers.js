// Usage: node scripts/check-layers.js [PROJECT]
// Fails if a folder of src/ or www/ uses one that comes after it below. So there is no cycle between them.

import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";

const LAYERS = {
  src: "error image simd entropy transform method container formats pipeline analysis wasm bin".split(" "),
  www: "samples ui lib site lab learn app embed package example".split(" "),
};

const project = process.argv[2] ?? join(import.meta.dirname, "..");
const read = (path) => readFileSync(join(project, path), "utf8");

function filesIn(top, pattern) {
  const paths = readdirSync(join(project, top), { recursive: true });
  return paths.map((path) => posix.join(top, ...path.split(sep))).filter((path) => pattern.test(path));
}

const RUST_TEXT = /\/\/.*|\/\*[\s\S]*?\*\/|r(#*)"[\s\S]*?"\1|"(?:\\[\s\S]|[^"\\])*"|'(?:\\.|[^'\\])'/g;
const rustCode = (path) => read(path).replace(RUST_TEXT, " ");

/** The first name of each path in the tree that opens `code`: `{a::{b, c}, D}` gives a and D. */
function firstNames(code) {
  if (!code.startsWith("{")) return code.match(/^(\w+|\*)/).slice(1);
  const names = [];
  let depth = 0;
  for (const [, mark, name] of code.matchAll(/([{},])\s*(\w+|\*)?/g)) {
    depth += { "{": 1, "}": -1, ",": 0 }[mark];
    if (depth === 0) break;
    if (depth === 1 && name && mark !== "}") names.push(name);
  }
  return names;
}

/** Maps each name that lib.rs re-exports to its folder. */
function reExports() {
  const uses = rustCode("src/lib.rs").matchAll(/\buse (?:crate::|self::)?(\w+)::([^;]*);/g);
  const namesIn = (tree) => tree.match(/\w+(?=\s*(?:[,}]|$))/g) ?? [];
  return new Map([...uses].flatMap(([, folder, tree]) => namesIn(tree).map((name) => [name, folder])));
}

function rustUses(path, homes) {
  const code = rustCode(path);
  const depth = path.replace(/\/mod\.rs$/, "").split("/").length - 1;
  const fromRoot = RegExp(`\\b(?:crate::|(?:super::){${depth},})(?=[\\w{*])`, "g");
  const names = [...code.matchAll(fromRoot)].flatMap((at) => firstNames(code.slice(at.index + at[0].length)));
  return names.map((name) => (LAYERS.src.includes(name) ? name : (homes.get(name) ?? name)));
}

function webUses(path) {
  const addresses = read(path).matchAll(/\b(?:from|import|URL)\s*\(?\s*["'](\.\.?\/[^"']*)/g);
  const targets = [...addresses].map(([, address]) => posix.join(posix.dirname(path), address).split("/"));
  return targets.filter(([top]) => top === "www").map(([, folder]) => folder);
}

function faultsOf(path, used) {
  const [top, folder] = path.replace(/\.rs$/, "").split("/");
  const place = LAYERS[top].indexOf(folder);
  if (place < 0) return [`${path} is in no layer; give ${top}/${folder} a place in scripts/check-layers.js`];
  const allowed = LAYERS[top].slice(0, place + 1);
  return [...new Set(used)]
    .filter((other) => !allowed.includes(other))
    .map((other) => `${path} uses ${other}, which does not come before ${folder}; move what they share`);
}

const homes = reExports();
// Unit tests may drive the whole crate, and the binary is a crate of its own.
const rust = filesIn("src", /\.rs$/).filter((path) => !/^src\/(lib\.rs|bin\/)|tests(\.rs$|\/)/.test(path));
const faults = [
  ...rust.flatMap((path) => faultsOf(path, rustUses(path, homes))),
  ...filesIn("www", /\.(tsx?|js|css)$/).flatMap((path) => faultsOf(path, webUses(path))),
];
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
