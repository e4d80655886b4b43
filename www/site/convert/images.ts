import { availableParallelism } from "node:os";
import { isScreenFile } from "../../lib/header.ts";
import { encodeImage, IndexelError, inspect } from "../../lib/index.ts";
import { spread } from "../../lib/pool/spread.ts";
import type { TaskOptions } from "../../lib/types.ts";
import { crcOf, type Decoder, type Entry, hashOf, IMAGE_NAME } from "../layout.ts";
import type { ConvertedImage, Skipped } from "../types.ts";
import { doubtAbout } from "./fidelity.ts";
import { causeOf, type Folder, type SiteFile } from "./folder.ts";
import { digest, type Ledger } from "./ledger.ts";
import { chunksOf } from "./png-chunks.ts";
import type { Settings } from "./settings.ts";

/** The check on the original costs about this much, with its headers. */
const MIN_SAVED_BYTES = 1000;
const MIN_SAVED_SHARE = 0.1;
/** A visitor's browser holds the picture several times over while it is decoded. */
const MAX_PIXELS = 2 ** 25;
const TOO_LITTLE = `it would not shrink by ${MIN_SAVED_SHARE * 100}% and ${MIN_SAVED_BYTES / 1000} kB`;

const OTHER_KINDS: [RegExp, string][] = [
  [/\.(jpe?g|avif|jxl|heic)$/i, "its format is lossy"],
  [/\.svgz?$/i, "it is a vector drawing"],
];
export const ANY_IMAGE = RegExp(
  [IMAGE_NAME, ...OTHER_KINDS.map(([name]) => name)].map(({ source }) => source).join("|"),
  "i",
);

export interface ListedImage extends ConvertedImage {
  entry: Entry;
  decoder: Decoder;
}

/** Gives the verified `.ixl`, or the reason that there is to be none. */
async function compress(
  original: Buffer,
  { method, effort }: Settings,
  task: TaskOptions,
): Promise<Uint8Array | string> {
  if (original.length <= MIN_SAVED_BYTES) return TOO_LITTLE;
  // A browser has its own way with a flawed file, so `strict` turns those away.
  const options = { ...task, effort, strict: true, pixelsOnly: true, maxPixels: MAX_PIXELS };
  try {
    const ixl = await encodeImage(original, { ...options, method }).catch((error: unknown) => {
      const needsScreen = ["too-many-colours", "multiple-frames"].includes((error as IndexelError).code);
      if (method === "screen" || !needsScreen) throw error;
      return encodeImage(original, { ...options, method: "screen" });
    });
    const isWorthIt =
      original.length - ixl.length >= Math.max(MIN_SAVED_BYTES, original.length * MIN_SAVED_SHARE);
    return doubtAbout(original, (await inspect(ixl)).metadata) ?? (isWorthIt ? ixl : TOO_LITTLE);
  } catch (error) {
    if (!(error instanceof IndexelError) || /^(load-failed|worker-failed|invalid-option)$/.test(error.code))
      throw error;
    // The remedy that follows, and the word "strict", belong to the other commands.
    return (error.message.split("; ")[0] as string).replace(/^strict reading [^:]*/, "it has a flaw");
  }
}

/** What the worker checks of an original. A PNG that ends with its pixels has their checksum in its last 32 bytes. */
function tailOf(original: Buffer): Buffer {
  const endsWithPixels =
    Array.from(chunksOf(original)).at(-2)?.[0] === "IDAT" && original.includes("IEND", -8);
  return original.subarray(endsWithPixels ? -32 : -256);
}

async function convertImage(
  folder: Folder,
  ledger: Ledger,
  { path, stats }: SiteFile,
  settings: Settings,
  task: TaskOptions,
): Promise<ListedImage | Skipped> {
  const original = await folder.read(path);
  const source = digest(settings.release, settings.method, settings.effort, original);
  const earlier = ledger.earlier(path);
  const present = await folder.readIfThere(`${path}.ixl`);

  let ixl: Uint8Array | string | undefined;
  if (earlier?.source === source) ixl = present && digest(present) === earlier.ixl ? present : earlier.reason;
  const isNew = ixl === undefined;
  ixl ??= await compress(original, settings, task);
  if (typeof ixl === "string") {
    await ledger.note(path, { source, reason: ixl });
    return { path, reason: ixl };
  }

  const isWritten = present?.equals(ixl);
  if (present && !isWritten && !ledger.ownsIxlOf(path)) {
    return { path, reason: "an .ixl file of its name, which no conversion wrote, is in the way" };
  }
  await ledger.note(path, { source, ixl: digest(ixl) });
  if (!isWritten) await folder.write(`${path}.ixl`, ixl, stats);
  const tail = tailOf(original);
  const entry: Entry = [original.length, tail.length, hashOf(tail), crcOf(ixl)];
  const decoder = isScreenFile(ixl) ? "screen" : "mix";
  return { path, bytes: original.length, ixlBytes: ixl.length, isNew, entry, decoder };
}

/** Writes an `.ixl` beside each image that gains enough. The results are in the order of the folder's files. */
export async function convertImages(
  folder: Folder,
  ledger: Ledger,
  settings: Settings,
  { signal, onProgress }: TaskOptions,
): Promise<(ListedImage | Skipped)[]> {
  const results = new Map<string, ListedImage | Skipped>();
  for (const [name, reason] of OTHER_KINDS) {
    for (const { path } of folder.matching(name)) results.set(path, { path, reason });
  }
  // The largest go first, so that no core is left with one at the end.
  const queue = folder.matching(IMAGE_NAME).sort((a, b) => b.stats.size - a.stats.size);
  const total = queue.reduce((sum, { stats }) => sum + stats.size + 1, 0);
  let done = 0;
  const failure = new AbortController();
  const task = { signal: signal ? AbortSignal.any([signal, failure.signal]) : failure.signal };
  const running: Promise<unknown>[] = [];
  const convertNext = async (file: SiteFile): Promise<void> => {
    task.signal.throwIfAborted();
    const { path, stats } = file;
    const result = await convertImage(folder, ledger, file, settings, task).catch((error: unknown) => ({
      path,
      reason: `it cannot be read, or its .ixl written: ${causeOf(error)}`,
    }));
    results.set(path, result);
    done += stats.size + 1;
    if (!task.signal.aborted) onProgress?.(done / total);
  };
  try {
    // One more than the cores, since a lane also waits for the disk.
    await spread(queue.length, availableParallelism() + 1, (part) => {
      const converting = convertNext(queue[part] as SiteFile);
      running.push(converting);
      return converting;
    });
  } finally {
    // Nothing may be written after the call has failed.
    failure.abort();
    await Promise.allSettled(running);
  }
  return [...folder.files.keys()].flatMap((path) => results.get(path) ?? []);
}
