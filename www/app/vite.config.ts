import { defineConfig } from "vite";
import { licences } from "../lib/build/licences.ts";
import { decoderFiles } from "./build/decoder-files.ts";
import { manual } from "./build/manual.ts";
import { offline } from "./build/offline.ts";

export default defineConfig({
  root: import.meta.dirname,
  // Relative addresses let the site run from any sub-path.
  base: "./",
  plugins: [decoderFiles(), licences(), manual(), offline()],
  worker: { format: "es" },
  build: { outDir: "../../dist/site", emptyOutDir: true, target: "es2022", assetsInlineLimit: 0 },
  preview: { host: "127.0.0.1", port: Number(process.env.PORT ?? 8080) },
});
