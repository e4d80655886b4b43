#!/usr/bin/env node
// `indexel-site`. docs/sites.md describes it.

import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { messageOf } from "../lib/errors.ts";
import { IndexelError, setWorkerLimit } from "../lib/index.ts";
import { convertSite } from "./index.ts";
import { printable, progressBar, summary } from "./summary.ts";
import type { SiteOptions } from "./types.ts";

const HELP = `Makes the images of a built static site lighter. The originals and every <img> stay as they are.

Usage: indexel-site DIR [options]

  --dry-run            Report what would be done, and write nothing
  --remove             Undo a conversion
  --effort EFFORT      fast (the default), balanced or max: smaller files, slower to show
  --method METHOD      screen (the default), or mix for images of up to 256 colours
  --base PATH          The path that the site is served from, for pages that are served at many addresses
  --cache-megabytes N  The most that a visitor keeps of decoded pictures (50)
  --force              Convert in spite of what looks like a service worker or a blocking policy
  --verbose            List every file
  --help               Show this
`;

const FLAG = { type: "boolean" } as const;
const VALUE = { type: "string" } as const;
const OPTIONS = {
  "dry-run": FLAG,
  remove: FLAG,
  effort: VALUE,
  method: VALUE,
  base: VALUE,
  "cache-megabytes": VALUE,
  force: FLAG,
  verbose: FLAG,
  help: { ...FLAG, short: "h" },
};

const FAILED = 1;
const MISUSED = 2;

function complain(message: string): void {
  process.stderr.write(`indexel-site: ${printable(message)}\n`);
}

function misuse(message: string): IndexelError {
  return new IndexelError("invalid-option", `${message}; see --help`);
}

function readArguments() {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw misuse(messageOf(error).split(/\.\s/)[0] as string);
  }
}

function drawLine(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

async function main(): Promise<number> {
  const { values, positionals } = readArguments();
  const { help, verbose = false, "dry-run": dryRun, "cache-megabytes": megabytes, ...others } = values;
  if (help) {
    process.stdout.write(HELP);
    return 0;
  }
  const [directory, ...extra] = positionals;
  if (directory === undefined || extra.length > 0)
    throw misuse("give one folder, which holds the built site");
  // What is no number is passed on as it is, to be refused by name.
  const cacheMegabytes = /^\d*\.?\d+$/.test(megabytes ?? "") ? Number(megabytes) : megabytes;
  const options = { ...others, dryRun, cacheMegabytes } as SiteOptions;

  setWorkerLimit(availableParallelism());
  drawLine(progressBar(0));
  const onProgress = (fraction: number): void => drawLine(progressBar(fraction));
  const report = await convertSite(directory, { ...options, onProgress }).finally(() => drawLine(""));
  if (report.obstacles.length > 0) {
    for (const obstacle of report.obstacles) complain(obstacle);
    complain("nothing was changed");
    return FAILED;
  }
  process.stdout.write(summary(report, options, verbose));
  for (const warning of report.warnings) complain(`warning: ${warning}`);
  return 0;
}

// The work is done by the time that a reader such as `head` closes the pipe.
process.stdout.on("error", () => {});
process.exitCode = await main().catch((error: unknown) => {
  complain(messageOf(error));
  return error instanceof IndexelError && error.code === "invalid-option" ? MISUSED : FAILED;
});
