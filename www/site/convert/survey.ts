// Looks a site over before anything is written: which pages can take the loader, and what stands in its way.

import { HANDLER, LIST } from "../layout.ts";
import type { Skipped } from "../types.ts";
import { causeOf, type Folder, type SiteFile } from "./folder.ts";
import { Page } from "./page.ts";
import { faultForPage, faultForWorker, type HostPolicy, hostPolicies } from "./policies.ts";
import { OWN_FILES } from "./runtime.ts";
import type { Settings } from "./settings.ts";

export const PAGE_NAME = /\.(html?|xhtml|xht)$/i;
/** Hosts send these in answer to addresses at any depth. */
const STAND_IN = /(^|\/)(200|404)\.html$/;

const REGISTERS = /\bserviceWorker\s*\??\.\s*register\s*\(/;
/** Finds a worker that a library registers under a name of its own making. */
const IS_WORKER =
  /\b(?:addEventListener\s*\(\s*["'`]fetch["'`]|onfetch\s*=)[\s\S]*\brespondWith\b|\bprecacheAndRoute\b/;

export interface Survey {
  obstacles: string[];
  /** The pages that are to hold the loader, each with the addresses of the first images that it fetches at once. */
  pages: Map<string, string[]>;
  skipped: Skipped[];
  /** The scripts that import our handler, or have it bundled. */
  importers: string[];
}

export async function readPage(folder: Folder, path: string): Promise<Page> {
  return new Page(await folder.read(path), /\.xht(ml)?$/i.test(path));
}

/** The address of the site's root, as the page at `path` is to write it. */
export function rootFrom(path: string, base: string | undefined): string {
  if (base === undefined) return "../".repeat(path.split("/").length - 1);
  return base.replace(/\/?$/, "/").replace(/[^\w/%.~-]+/gu, encodeURIComponent);
}

export async function surveyScripts(folder: Folder): Promise<{ workers: string[]; importers: string[] }> {
  const found = { workers: [] as string[], importers: [] as string[] };
  for (const { path } of folder.matching(/\.[cm]?js$/i).filter(({ path }) => !OWN_FILES.includes(path))) {
    const code = (await folder.readIfThere(path))?.toString("latin1") ?? "";
    if (code.includes(HANDLER) || code.includes(LIST)) found.importers.push(path);
    else if (REGISTERS.test(code) || IS_WORKER.test(code)) found.workers.push(path);
  }
  return found;
}

function policyFault(path: string, page: Page, policies: HostPolicy[]): string | undefined {
  const applied = [
    ...page.policies.map((text) => ({ file: "its <meta>", text })),
    ...policies.filter(({ covers }) => covers(path)),
  ];
  for (const { file, text } of applied) {
    const fault = faultForPage(text);
    if (fault) return `the Content-Security-Policy in ${file} would block the script: ${fault}`;
  }
  return undefined;
}

function placeFault({ path, isLink }: SiteFile, base: string | undefined): string | undefined {
  if (isLink) return "it is a link to another page";
  return STAND_IN.test(path) && base === undefined ? "it is served at any address; give --base" : undefined;
}

export async function surveySite(
  folder: Folder,
  { base, force }: Settings,
  signal?: AbortSignal,
): Promise<Survey> {
  const { workers, importers } = await surveyScripts(folder);
  const policies = await hostPolicies(folder);
  const survey: Survey = { obstacles: [], pages: new Map(), skipped: [], importers };
  let blocked: string | undefined;
  for (const file of folder.matching(PAGE_NAME)) {
    signal?.throwIfAborted();
    const { path } = file;
    let reason: string | undefined;
    try {
      const page = await readPage(folder, path);
      if (page.scriptsWith("serviceWorker").some((code) => REGISTERS.test(code))) workers.push(path);
      const fault = force ? undefined : policyFault(path, page, policies);
      blocked ??= fault && `for ${path}, ${fault}`;
      const edited = placeFault(file, base) ?? fault ?? page.withLoader(rootFrom(path, base));
      if (typeof edited === "string") reason = edited;
      else survey.pages.set(path, page.eagerImages);
    } catch (error) {
      reason = `it cannot be read: ${causeOf(error)}`;
    }
    if (reason) survey.skipped.push({ path, reason });
  }

  const { obstacles } = survey;
  if (workers.length > 0 && importers.length === 0 && !force) {
    obstacles.push(
      `the site has a service worker of its own (see ${workers[0]}), and a page can have only one; have yours ` +
        `call importScripts("${HANDLER}") as docs/sites.md shows, and run this again; or use --force if it is never registered`,
    );
  }
  for (const policy of force ? [] : policies) {
    const fault = faultForWorker(policy);
    if (!fault) continue;
    obstacles.push(
      `the Content-Security-Policy in ${policy.file} would stop the worker: ${fault}; allow that, or use --force if the policy does not apply`,
    );
  }
  if (survey.pages.size === 0) {
    obstacles.push(
      blocked
        ? `${blocked}; allow that, or use --force if the policy does not apply`
        : "there is no page to add the script to; give the folder that holds the built site",
    );
  }
  return survey;
}
