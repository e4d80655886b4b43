// Copies the embeddable decoder into the site, and tells the page its files' names and weights.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Plugin } from "vite";

const MODULE = "virtual:decoder-files";
const PACKAGE = new URL("../../../dist/package/", import.meta.url);

export function decoderFiles(): Plugin {
  return {
    name: "decoder-files",
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
    load(id) {
      if (id !== `\0${MODULE}`) return undefined;
      const read = (name: string): Buffer => readFileSync(new URL(name, PACKAGE));
      const copy = (name: string): { name: string; gzipBytes: number } => {
        const source = read(name);
        this.emitFile({ type: "asset", fileName: `embed/${name}`, source });
        return { name, gzipBytes: gzipSync(source, { level: 9 }).length };
      };
      const names: Record<"mix" | "full", string[]> = JSON.parse(read("embed-files.json").toString());
      return `export default ${JSON.stringify({ mix: names.mix.map(copy), full: names.full.map(copy) })}`;
    },
  };
}
