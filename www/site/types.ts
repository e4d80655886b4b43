import type { Effort, TaskOptions } from "../lib/types.ts";

export interface SiteOptions extends TaskOptions {
  /** `screen` by default. With `mix`, true colour and animations still use `screen`. */
  method?: "screen" | "mix";
  /** `fast` by default. */
  effort?: Effort;
  /** The path that the site is served from, such as "/docs/". Only pages that are served at many addresses need it. */
  base?: string;
  /** The most that a visitor's browser keeps of decoded pictures. 50 by default. */
  cacheMegabytes?: number;
  /** Converts the site in spite of what looks like a service worker of its own, or a policy that blocks ours. */
  force?: boolean;
  /** Undoes a conversion. */
  remove?: boolean;
  /** Reports what would be done, and writes nothing. */
  dryRun?: boolean;
}

/** Every path in a report is from the site's folder, with forward slashes. */
export interface ConvertedImage {
  path: string;
  bytes: number;
  ixlBytes: number;
  /** False if an earlier run's `.ixl` was still good. */
  isNew: boolean;
}

export interface Skipped {
  path: string;
  reason: string;
}

export interface SiteReport {
  /** Why the site cannot be converted, each with its remedy. If there are any, nothing was changed. */
  obstacles: string[];
  warnings: string[];
  images: ConvertedImage[];
  /** Images, pages and folders that were left as they are. */
  skipped: Skipped[];
  /** The pages that hold the script. */
  pages: string[];
  /** The pages that this run edited. */
  edited: string[];
  /** The files that this run deleted. */
  removed: string[];
  /** The scripts, the wasm and the list of images, gzipped. A visitor fetches them once. */
  decoderBytes: number;
  /** What a visitor who sees every converted image is spared, less `decoderBytes`. */
  savedBytes: number;
}
