// Writes the service worker, with the list of the finished site's files and a version that follows their contents.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { build, type Plugin } from "vite";

export function offline(): Plugin {
  return {
    name: "offline",
    async writeBundle({ dir = "" }) {
      const paths = readdirSync(dir, { recursive: true, encoding: "utf8" })
        .filter((path) => statSync(join(dir, path)).isFile())
        .sort();
      const hash = createHash("sha256");
      for (const path of paths) hash.update(path).update(readFileSync(join(dir, path)));
      // The embeddable full decoder and lab are as large as the rest, and few visitors ask for them or for the manual.
      const files = paths.filter((path) => !/^(embed\/.*(full|lab)|docs\/)/.test(path));
      await build({
        configFile: false,
        logLevel: "warn",
        define: { SITE: JSON.stringify({ version: hash.digest("hex").slice(0, 16), files }) },
        build: {
          outDir: dir,
          emptyOutDir: false,
          copyPublicDir: false,
          lib: {
            entry: join(import.meta.dirname, "../service-worker/index.ts"),
            formats: ["es"],
            fileName: () => "service-worker.js",
          },
        },
      });
    },
  };
}
