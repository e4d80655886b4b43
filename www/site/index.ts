// The npm package's `indexel/site`. docs/sites.md describes it.

import { IndexelError } from "../lib/index.ts";
import { stage } from "../lib/progress.ts";
import { causeOf, Folder } from "./convert/folder.ts";
import { ANY_IMAGE, convertImages, type ListedImage } from "./convert/images.ts";
import { LEDGER, Ledger } from "./convert/ledger.ts";
import {
  bytesToFetch,
  dateLoader,
  IDLE_HANDLER,
  OWN_FILES,
  releaseId,
  runtimeFiles,
} from "./convert/runtime.ts";
import { type Settings, settingsOf } from "./convert/settings.ts";
import { PAGE_NAME, readPage, rootFrom, surveyScripts, surveySite } from "./convert/survey.ts";
import { HANDLER } from "./layout.ts";
import type { SiteOptions, SiteReport } from "./types.ts";

export type * from "./types.ts";

/** The share of the progress that the images take. The pages have the rest. */
const IMAGES_SHARE = 0.95;

interface Run {
  folder: Folder;
  ledger: Ledger;
  settings: Settings;
  report: SiteReport;
  signal: AbortSignal | undefined;
}

/** Gives the loader to the pages in `wanted`, and takes it from all others. */
async function editPages({ folder, settings, report, signal }: Run, wanted: Set<string>): Promise<void> {
  for (const { path, stats, isLink } of folder.matching(PAGE_NAME)) {
    signal?.throwIfAborted();
    if (isLink) continue;
    try {
      const page = await readPage(folder, path);
      const edited = wanted.has(path) ? page.withLoader(rootFrom(path, settings.base)) : page.withoutLoader();
      if (typeof edited === "string") continue;
      if (!edited.bytes.equals(page.bytes)) {
        await folder.write(path, edited.bytes, stats, 0o7777);
        report.edited.push(path);
      }
      if (wanted.has(path)) report.pages.push(path);
    } catch (error) {
      const reason = `it cannot be edited: ${causeOf(error)}`;
      if (!report.skipped.some((skipped) => skipped.path === path)) report.skipped.push({ path, reason });
    }
  }
  const packed = report.edited.find((path) =>
    ["gz", "br", "zst"].some((end) => folder.files.has(`${path}.${end}`)),
  );
  if (packed)
    report.warnings.push(
      `${packed} has a compressed copy, which is now out of date; compress the pages again`,
    );
}

/** Deletes all that conversions have written, but for the files in `kept`. */
async function sweep({ folder, ledger, report }: Run, kept: Set<string>): Promise<void> {
  const ixls = folder
    .matching(/\.ixl$/)
    .filter(({ path }) => ledger.ownsIxlOf(path.slice(0, -".ixl".length)));
  const own = OWN_FILES.filter((name) => folder.files.has(name) || name === LEDGER);
  for (const path of [...folder.litter, ...ixls.map(({ path }) => path), ...own]) {
    if (kept.has(path)) continue;
    await folder.remove(path);
    if (folder.files.has(path) || folder.litter.includes(path)) report.removed.push(path);
  }
}

async function restore(run: Run, importers: string[]): Promise<void> {
  const { folder, report } = run;
  await editPages(run, new Set());
  await sweep(run, new Set(importers.length > 0 ? [HANDLER] : []));
  if (importers.length === 0) return;
  await folder.update(HANDLER, IDLE_HANDLER);
  report.warnings.push(`${importers[0]} uses the handler, so ${HANDLER} is left there and does nothing`);
}

async function convert(run: Run, options: SiteOptions): Promise<void> {
  const { folder, ledger, settings, report } = run;
  const survey = await surveySite(folder, settings, run.signal);
  const { obstacles, pages, skipped, importers } = survey;
  report.obstacles = obstacles;
  if (obstacles.length > 0) return;

  const results = await convertImages(folder, ledger, settings, stage(options, 0, IMAGES_SHARE));
  const images = results.filter((result): result is ListedImage => "entry" in result);
  const passedOver = folder.passedOver
    .filter(({ path, isFolder }) => isFolder || ANY_IMAGE.test(path) || PAGE_NAME.test(path))
    .map(({ path, reason }) => ({ path, reason }));
  report.skipped = [...results.filter((result) => "reason" in result), ...skipped, ...passedOver];
  if (images.length === 0) {
    report.warnings.push("every image was skipped, so the site is left unconverted");
    return restore(run, importers);
  }

  // In this order, the site works wherever the run may stop.
  const files = await runtimeFiles(folder, images, survey, settings);
  for (const [name, contents] of files) await folder.update(name, contents);
  await dateLoader(folder);
  await editPages(run, new Set(pages.keys()));
  await sweep(run, new Set([...files.keys(), LEDGER, ...images.map(({ path }) => `${path}.ixl`)]));
  await ledger.close();

  report.images = images.map(({ entry, decoder, ...image }) => image);
  report.decoderBytes = bytesToFetch(files);
  report.savedBytes = images.reduce(
    (sum, { bytes, ixlBytes }) => sum + bytes - ixlBytes,
    -report.decoderBytes,
  );
  if (report.savedBytes <= 0)
    report.warnings.push("the decoder costs a visitor more than the images save; --remove undoes this");
}

/** Makes the images of the built static site in `directory` lighter, or with `remove` undoes that. */
export async function convertSite(directory: string, options: SiteOptions = {}): Promise<SiteReport> {
  if (typeof directory !== "string") {
    throw new IndexelError("invalid-input", `got ${typeof directory} for the site's folder; pass its path`);
  }
  const settings = settingsOf(options, await releaseId());
  const folder = await Folder.open(directory, settings.dryRun);
  const report: SiteReport = {
    obstacles: [],
    warnings: [],
    images: [],
    skipped: [],
    pages: [],
    edited: [],
    removed: [],
    decoderBytes: 0,
    savedBytes: 0,
  };
  const run = { folder, ledger: await Ledger.open(folder), settings, report, signal: options.signal };
  if (settings.remove) await restore(run, (await surveyScripts(folder)).importers);
  else await convert(run, options);
  options.onProgress?.(1);
  return report;
}
