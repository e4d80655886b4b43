import { createHash } from "node:crypto";
import { appendFile } from "node:fs/promises";
import { join } from "node:path";
import { keyOf, LIST } from "../layout.ts";
import type { Folder } from "./folder.ts";

export const LEDGER = ".indexel-site-ledger";

/** What became of an image. */
export interface Outcome {
  /** The digest of the original and the settings. */
  source: string;
  /** The digest of its `.ixl`, or else the reason that it has none. */
  ixl?: string;
  reason?: string;
}

export function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest("hex").slice(0, 24);
}

function parsed(json: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(json));
  } catch {
    return {};
  }
}

const line = (key: string, outcome: Outcome): string => `${JSON.stringify({ key, ...outcome })}\n`;

/**
 * The work of earlier runs, and which `.ixl` files are ours to replace or delete. A line is added before each is
 * written, so a run that is cut short loses nothing. Like the list of images, it names no file.
 */
export class Ledger {
  readonly #folder: Folder;
  readonly #earlier = new Map<string, Outcome>();
  readonly #current = new Map<string, Outcome>();
  readonly #owned = new Set<string>();
  #started: Promise<void> | undefined;

  private constructor(folder: Folder) {
    this.#folder = folder;
  }

  static async open(folder: Folder): Promise<Ledger> {
    const ledger = new Ledger(folder);
    for (const text of String((await folder.readIfThere(LEDGER)) ?? "").split("\n")) {
      const { key, ...outcome } = parsed(text);
      if (typeof key !== "string") continue;
      ledger.#earlier.set(key, outcome as unknown as Outcome);
      if (outcome.ixl) ledger.#owned.add(key);
    }
    // A copy of the site may lack its hidden files.
    const { images } = parsed(String(await folder.readIfThere(LIST)));
    for (const key of Object.keys(images ?? {})) ledger.#owned.add(key);
    return ledger;
  }

  earlier(image: string): Outcome | undefined {
    return this.#earlier.get(keyOf(image));
  }

  ownsIxlOf(image: string): boolean {
    return this.#owned.has(keyOf(image));
  }

  async note(image: string, outcome: Outcome): Promise<void> {
    const key = keyOf(image);
    const isKnown = JSON.stringify(outcome) === JSON.stringify(this.#earlier.get(key));
    this.#current.set(key, outcome);
    if (isKnown || this.#folder.isDry) return;
    // Written afresh first, since an append would follow a link, or carry on a line that was cut short.
    this.#started ??= this.#folder
      .readIfThere(LEDGER)
      .then((lines) => this.#folder.write(LEDGER, Buffer.from(`${lines ?? ""}\n`)));
    await this.#started;
    await appendFile(join(this.#folder.root, LEDGER), line(key, outcome));
  }

  /** Forgets all but this run's outcomes. */
  close(): Promise<void> {
    const lines = [...this.#current].map(([key, outcome]) => line(key, outcome));
    return this.#folder.update(LEDGER, Buffer.from(lines.sort().join("")));
  }
}
