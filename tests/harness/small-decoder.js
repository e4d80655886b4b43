// `indexel/decode` with nothing to fall back on.

import { cpSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { PACKAGE } from "./embed.js";
import { temporaryFolder } from "./files.js";

/** Imports it from a copy of the package whose only wasm is this small decoder. Other files fail with `load-failed`. */
export function importSmallDecoder(name) {
  const folder = temporaryFolder();
  const filter = (path) => !path.endsWith(".wasm") || basename(path) === `indexel-${name}.wasm`;
  cpSync(PACKAGE, folder, { recursive: true, filter });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  return import(pathToFileURL(join(folder, "decode.js")));
}
