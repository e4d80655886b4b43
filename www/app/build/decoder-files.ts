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
      const names: Record<"mix" | "screen" | "full" | "lab", string[]> = JSON.parse(
        read("embed-files.json").toString(),
      );
      const { mix, screen, full, lab } = names;
      for (const name of new Set([...mix, ...screen, ...full, ...lab, "embed-files.json"])) {
        this.emitFile({ type: "asset", fileName: `embed/${name}`, source: read(name) });
      }
      const weigh = (name: string): { name: string; gzipBytes: number } => ({
        name,
        gzipBytes: gzipSync(read(name), { level: 9 }).length,
      });
      return `export default ${JSON.stringify({ mix: mix.map(weigh), screen: screen.map(weigh), full: full.map(weigh) })}`;
    },
  };
}
