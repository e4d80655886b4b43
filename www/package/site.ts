// The converter's share of the package's build: its Node scripts, and those that it copies into a site.

import { createHash } from "node:crypto";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build, type InlineConfig, type Plugin, type Rolldown } from "vite";
import { DECODERS, HANDLER, LOADER, WORKER } from "../site/layout.ts";

const WWW = join(import.meta.dirname, "..");
const COMMAND = "site-command.js";
/** The Node scripts import these from the package, so that there is one pool and one `IndexelError`. */
const BUILT = { [join(WWW, "lib/index.ts")]: "./index.js", [join(WWW, "site/index.ts")]: "./site.js" };

async function bundle(config: InlineConfig): Promise<Rolldown.OutputChunk> {
  const built = await build({
    configFile: false,
    logLevel: "warn",
    ...config,
    build: { target: "es2022", write: false, ...config.build },
  });
  return ([built].flat()[0] as Rolldown.RolldownOutput).output[0];
}

function forNode(source: string): Promise<Rolldown.OutputChunk> {
  const imports: Plugin = {
    name: "built-imports",
    enforce: "pre",
    resolveId(address, importer) {
      const id = importer && BUILT[join(importer, "..", address)];
      return id ? { id, external: true } : null;
    },
  };
  return bundle({ plugins: [imports], ssr: { noExternal: true }, build: { ssr: join(WWW, "site", source) } });
}

/** Classic scripts, since not every browser has modules in service workers. */
function forBrowser(source: string, format: "iife" | "es" = "iife"): Promise<Rolldown.OutputChunk> {
  const digests = DECODERS.map((name) => {
    const wasm = readFileSync(join(WWW, `lib/wasm/${name}/indexel-${name}.wasm`));
    return [name, `sha256-${createHash("sha256").update(wasm).digest("base64")}`];
  });
  return bundle({
    define: { INTEGRITY: JSON.stringify(Object.fromEntries(digests)) },
    build: {
      lib: { entry: join(WWW, "site", source), formats: [format], name: "indexel" },
      rolldownOptions: { output: { minify: true } },
    },
  });
}

/** Adds the modules that it bundles to `bundled`, for their licences. */
export function siteConverter(bundled: string[]): Plugin {
  return {
    name: "site-converter",
    async buildStart() {
      const chunks = {
        "site.js": await forNode("index.ts"),
        [COMMAND]: await forNode("command.ts"),
        "site-handler.js": await forBrowser("worker/handler.ts", "es"),
        [HANDLER]: await forBrowser("worker/global-handler.ts"),
        [WORKER]: await forBrowser("worker/index.ts"),
        [LOADER]: await forBrowser("loader.ts"),
      };
      for (const [fileName, { code, moduleIds }] of Object.entries(chunks)) {
        this.emitFile({ type: "asset", fileName, source: code });
        bundled.push(...moduleIds);
      }
    },
    writeBundle: ({ dir = "" }) => chmodSync(join(dir, COMMAND), 0o755),
  };
}
