// Asks the full wasm build for its methods, and writes them as TypeScript, so that no list is kept by hand.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runnerImport } from "vite";

const folder = join(import.meta.dirname, "../www/lib/wasm/full");
// The bindings import TypeScript, which Node cannot load by itself.
const { module: wasm } = await runnerImport(join(folder, "bindings.js"));
wasm.initSync({ module: readFileSync(join(folder, "indexel-full.wasm")) });

const methods = wasm.listMethods().map(({ name, options }) => ({
  name,
  takesBytes: wasm.takesBytes(name),
  takesRgba: wasm.takesRgba(name),
  options: options.map((option) => option.name),
}));
writeFileSync(
  join(folder, "methods.ts"),
  `export type Method = ${methods.map(({ name }) => JSON.stringify(name)).join(" | ")};

export const METHODS: readonly { name: Method; takesBytes: boolean; takesRgba: boolean; options: string[] }[] = ${JSON.stringify(methods)};
`,
);
