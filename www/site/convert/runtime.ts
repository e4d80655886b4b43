// The files that a converted site has at its root.

import { readFile, stat, utimes } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import {
  addressOf,
  DECODERS,
  HANDLER,
  IMAGE_NAME,
  type ImageList,
  keyOf,
  LIST,
  LOADER,
  STAMP,
  WORKER,
  wasmName,
} from "../layout.ts";
import type { Folder } from "./folder.ts";
import type { ListedImage } from "./images.ts";
import { leadsByPage } from "./leads.ts";
import { digest, LEDGER } from "./ledger.ts";
import type { Settings } from "./settings.ts";
import type { Survey } from "./survey.ts";

const LICENCES = "indexel-site-licences.txt";

/** In the order to delete them: the loader's absence retires the worker, and the last two say which `.ixl` are ours. */
export const OWN_FILES = [LOADER, WORKER, HANDLER, ...DECODERS.map(wasmName), LICENCES, LIST, LEDGER];

/** Without the file, a worker that imports it could no longer be installed. */
export const IDLE_HANDLER = Buffer.from("self.indexel = { createHandler: () => () => undefined };\n");

/** The build puts this module in the package's folder. */
function packaged(name: string): Promise<Buffer> {
  return readFile(new URL(name, import.meta.url));
}

export async function releaseId(): Promise<string> {
  return digest(await packaged("site.js"), await packaged("indexel-full.wasm"));
}

/** The index that is nearest the root, or failing that any page. */
function frontPageOf(pages: string[]): string {
  const rank = (path: string): number => (/(^|\/)index\.\w+$/.test(path) ? path.split("/").length : Infinity);
  return addressOf(pages.reduce((best, path) => (rank(path) < rank(best) ? path : best)));
}

async function listOf(
  folder: Folder,
  images: ListedImage[],
  { pages }: Survey,
  { base, cacheMegabytes }: Settings,
): Promise<Omit<ImageList, "version">> {
  const entries = images.flatMap(({ path, entry }) => {
    const aliases = folder.aliases
      .filter(({ target }) => !target || path.startsWith(`${target}/`))
      .map(({ link, target }) => `${link}/${path.slice(target.length)}`);
    return [path, ...aliases].map((address) => [keyOf(address), entry] as const);
  });
  return {
    decoders: DECODERS.filter((name) => images.some(({ decoder }) => decoder === name)),
    cacheBytes: Math.round(cacheMegabytes * 1e6),
    frontPage: frontPageOf([...pages.keys()]),
    images: Object.fromEntries(entries),
    leads: await leadsByPage(pages, images, base),
  };
}

/** By name, each before any that leads a browser to it. */
export async function runtimeFiles(
  folder: Folder,
  images: ListedImage[],
  survey: Survey,
  settings: Settings,
): Promise<Map<string, Buffer>> {
  const isImported = survey.importers.length > 0;
  const code = String(await packaged(LOADER));
  const loader = (version: string): string =>
    code.replace("INDEXEL_SITE", JSON.stringify({ stamp: STAMP + version, registers: !isImported }));
  const contents = await listOf(folder, images, survey, settings);
  const list: ImageList = { version: digest(JSON.stringify(contents), loader("")), ...contents };
  const files = new Map([[LICENCES, await packaged("indexel-licences.txt")]]);
  for (const decoder of list.decoders)
    files.set(wasmName(decoder), await packaged(`indexel-${decoder}.wasm`));
  const script = isImported ? HANDLER : WORKER;
  return files
    .set(LIST, Buffer.from(JSON.stringify(list)))
    .set(script, await packaged(script))
    .set(LOADER, Buffer.from(loader(list.version)));
}

export function bytesToFetch(files: Map<string, Buffer>): number {
  return [...files].reduce((sum, [name, bytes]) => sum + (name === LICENCES ? 0 : gzipSync(bytes).length), 0);
}

/** The worker distrusts an original that is newer than the loader, so the loader is dated after all that were checked. */
export async function dateLoader(folder: Folder): Promise<void> {
  if (folder.isDry) return;
  const loader = join(folder.root, LOADER);
  const newest = folder.matching(IMAGE_NAME).reduce((time, { stats }) => Math.max(time, stats.mtimeMs), 0);
  if ((await stat(loader)).mtimeMs >= newest) return;
  const date = new Date(Math.max(Math.ceil(newest) + 1, Date.now()));
  await utimes(loader, date, date);
}
