// Builds the npm package. Vite's library mode would inline the wasm, so this is an ordinary build
// with fixed file names, whose `new URL("…", import.meta.url)` browsers, Node and bundlers all follow.

import { join } from "node:path";
import { defineConfig, mergeConfig, type UserConfig } from "vite";
import { licences } from "../lib/build/licences.ts";
import { bundlerProofAddresses, fullDecoderOnDemand, imgElement, remToPixels } from "./plugins.ts";
import { siteConverter } from "./site.ts";

const root = join(import.meta.dirname, "../lib");
const bundled: string[] = [];

const common: UserConfig = {
  root,
  base: "./",
  build: {
    outDir: "../../dist/package",
    emptyOutDir: true,
    target: "es2022",
    modulePreload: false,
    rolldownOptions: {
      preserveEntrySignatures: "strict",
      // Sites copy these files in among their own, so shared chunks carry our name.
      output: {
        entryFileNames: "[name].js",
        // Sites list them by name, so those of the pools keep theirs whichever module leads them.
        chunkFileNames: ({ moduleIds }) => {
          const pool = ["pool", "full"].find((name) =>
            moduleIds.some((id) => id.endsWith(`/pool/${name}.ts`)),
          );
          return `indexel-shared-${pool ?? "[name]"}.js`;
        },
        assetFileNames: "[name][extname]",
      },
    },
  },
};

export default defineConfig(
  mergeConfig(common, {
    plugins: [
      fullDecoderOnDemand(),
      bundlerProofAddresses(),
      remToPixels(),
      imgElement(common),
      siteConverter(bundled),
      licences(bundled),
    ],
    worker: { format: "es", rolldownOptions: { output: { entryFileNames: "worker-[name].js" } } },
    build: {
      rolldownOptions: {
        input: {
          index: `${root}/index.ts`,
          decode: `${root}/decode.ts`,
          "indexel-full": `${root}/full-decoder.ts`,
          "indexel-lab": `${root}/../embed/indexel-lab.tsx`,
        },
      },
    },
  } satisfies UserConfig),
);
