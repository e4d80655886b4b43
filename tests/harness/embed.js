// A site that has copied the files that the package lists for it, and no others.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./files.js";
import { serve } from "./server.js";

export const PACKAGE = join(ROOT, "dist/package");
export const EXAMPLE = join(ROOT, "dist/example");
export const FILES = JSON.parse(readFileSync(join(PACKAGE, "embed-files.json"), "utf8"));

/** Mounts for the files of some uses, such as "mix" and "full", in `folder`. */
export function copied(folder, ...uses) {
  const names = uses.flatMap((use) => FILES[use]);
  return Object.fromEntries(names.map((name) => [folder + name, readFileSync(join(PACKAGE, name))]));
}

/** A server that lasts as long as test `t`. */
export async function host(t, mounts, headers) {
  const server = await serve(mounts, headers);
  t.after(server.close);
  return server;
}
