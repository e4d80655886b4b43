// Builds the npm package. Vite's library mode would inline the wasm, so this is an ordinary build
// with fixed file names, whose `new URL("…", import.meta.url)` browsers, Node and bundlers all follow.

import { defineConfig } from "vite";

export default defineConfig({
  root: import.meta.dirname,
  base: "./",
  worker: { format: "es", rolldownOptions: { output: { entryFileNames: "worker-[name].js" } } },
  build: {
    outDir: "../../dist/package",
    emptyOutDir: true,
    target: "es2022",
    modulePreload: false,
    rolldownOptions: {
      input: { index: `${import.meta.dirname}/index.ts` },
      preserveEntrySignatures: "strict",
      output: { entryFileNames: "[name].js", chunkFileNames: "[name].js", assetFileNames: "[name][extname]" },
    },
  },
});
