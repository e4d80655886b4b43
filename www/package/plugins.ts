// The elements' share of the package's build.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type InlineConfig, type Plugin, type Rolldown } from "vite";

const IMG = join(import.meta.dirname, "../embed/indexel-img.ts");
const FULL_DECODER = "indexel-full.js";
const LEAN = { optimization: { inlineConst: { mode: "all", pass: 2 } } } as const;

/** Vite drops a worker's exports, and the element imports one to print. */
const KEEP_EXPORTS: Plugin = {
  name: "keep-exports",
  options: (options) => ({ ...options, preserveEntrySignatures: "strict" }),
};

/** A script, with the scripts that it imports at once and the workers and wasm that they name. */
function filesOf(bundle: Rolldown.OutputBundle, name: string): string[] {
  const file = bundle[name];
  if (file?.type !== "chunk") return [name];
  const named = Object.keys(bundle).filter(
    (other) => bundle[other]?.type === "asset" && file.code.includes(other),
  );
  return [...new Set([name, ...file.imports.flatMap((other) => filesOf(bundle, other)), ...named])];
}

/**
 * Turns the dynamic import of full-decoder.ts into a plain one of its built file. Vite must not see it,
 * or it would wrap it in a preloader that adds a third to the element's script.
 */
export function fullDecoderOnDemand(): Plugin {
  const placeholder = "importFullDecoder()";
  return {
    name: "full-decoder-on-demand",
    enforce: "pre",
    transform: (code) => code.replace(/import\("[^"]*\/full-decoder\.ts"\)/, placeholder),
    renderChunk: (code) => code.replace(placeholder, `import("./${FULL_DECODER}")`),
  };
}

/** The same for the import of the workers' script, which a site's bundler must be told to leave alone. */
function workerOnDemand(): Plugin {
  const placeholder = "importWorker(";
  return {
    name: "worker-on-demand",
    enforce: "pre",
    transform: (code) => code.replace("import(/* @vite-ignore */", placeholder),
    // After the minifier, which drops comments.
    generateBundle(_, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type !== "chunk") continue;
        file.code = file.code.replace(placeholder, "import(/* @vite-ignore *//*webpackIgnore:true*/");
      }
    },
  };
}

/**
 * Builds `<indexel-img>` by itself, so that it is one script with nothing in it that only the rest of the
 * package needs. Then writes embed-files.json: the files that a site copies for each use.
 */
export function imgElement(config: InlineConfig): Plugin {
  return {
    name: "img-element",
    async writeBundle({ dir = "" }, bundle) {
      const { output } = (await build({
        ...config,
        configFile: false,
        logLevel: "warn",
        worker: {
          format: "es",
          plugins: () => [KEEP_EXPORTS],
          rolldownOptions: {
            ...LEAN,
            output: { entryFileNames: "worker-img.js" },
          },
        },
        build: {
          ...config.build,
          emptyOutDir: false,
          rolldownOptions: {
            ...config.build?.rolldownOptions,
            ...LEAN,
            input: { "indexel-img": IMG },
          },
        },
        plugins: [fullDecoderOnDemand(), workerOnDemand(), bundlerProofAddresses()],
      })) as Rolldown.RolldownOutput;
      const without = (wasm: string): string[] =>
        output.map(({ fileName }) => fileName).filter((name) => name !== wasm);
      const files = {
        mix: without("indexel-screen.wasm"),
        screen: without("indexel-mix.wasm"),
        full: filesOf(bundle, FULL_DECODER),
        lab: filesOf(bundle, "indexel-lab.js"),
      };
      writeFileSync(join(dir, "embed-files.json"), `${JSON.stringify(files, null, 2)}\n`);
    },
  };
}

/** `rem` follows the font size of the host page's root, which many style sheets set to 10px. */
export function remToPixels(): Plugin {
  return {
    name: "rem-to-pixels",
    enforce: "pre",
    transform: (code, id) =>
      id.endsWith(".css?inline") ? code.replace(/(\d*\.?\d+)rem\b/g, (_, rems) => `${rems * 16}px`) : null,
  };
}

/**
 * Written out, since it goes into minified scripts and counts against the element's budget. Up to version 7, Vite's
 * development server moves our scripts and leaves their files behind; and a classic script has no `import.meta`.
 */
const LOCATE =
  "function $locate(e,t){try{return t().href.replace(`?no-inline`,``).replace(`.vite/deps`,`indexel/dist/package`)}" +
  "catch{return new URL(e,document.currentScript?.src||location).href}}";

/**
 * Makes the addresses of the wasm and the workers survive a user's bundler. Each keeps the form that bundlers look
 * for, and tells Vite not to make it a `data:` address, which a Content-Security-Policy would refuse.
 */
export function bundlerProofAddresses(): Plugin {
  return {
    name: "bundler-proof-addresses",
    generateBundle(_, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type !== "chunk") continue;
        const code = file.code.replace(
          /new URL\(`([\w.-]+)`,import\.meta\.url\)\.href/g,
          (_, name) => `$locate(\`${name}\`,()=>new URL("${name}?no-inline",import.meta.url))`,
        );
        if (/(?<!no-inline",)import\.meta/.test(code))
          this.error(`${file.fileName} has an import.meta that bundlers would break`);
        if (code === file.code) continue;
        file.code = `${code.trimEnd()}${LOCATE}`;
      }
    },
  };
}
