// What a batch comes to. Every file that was dropped counts, whatever became of it.

import { sum } from "../../../ui/numbers.ts";
import type { Member } from "./archive.ts";
import { baselineBytes, hasGrown, type Output } from "./convert.ts";
import { safePath } from "./names.ts";
import type { Entry } from "./queue.ts";

/** Which originals go into the ZIP. */
export interface Packing {
  carriesLeftOut: boolean;
  /** In place of an `.ixl` file that is no smaller. */
  prefersSmaller: boolean;
}

export function outputOf({ status }: Entry): Output | undefined {
  return status.is === "done" ? status.output : undefined;
}

export function isReplacedByOriginal(output: Output, { prefersSmaller }: Packing): boolean {
  return prefersSmaller && hasGrown(output);
}

/** A file that is not compressed counts at its own size on both sides. */
export function totalsOf(entries: Entry[], packing: Packing): { before: number; after: number } {
  const sizes = entries.map((entry) => {
    const [output, own] = [outputOf(entry), entry.file?.size ?? 0];
    return output?.info && !isReplacedByOriginal(output, packing)
      ? { before: baselineBytes(output), after: output.file.size }
      : { before: own, after: own };
  });
  return { before: sum(sizes.map(({ before }) => before)), after: sum(sizes.map(({ after }) => after)) };
}

export function membersOf(entries: Entry[], packing: Packing): Member[] {
  return entries.flatMap((entry) => {
    const [output, { path, file }] = [outputOf(entry), entry];
    if (output) return [isReplacedByOriginal(output, packing) ? output.original : output];
    return file && packing.carriesLeftOut ? [{ path: safePath(path), file }] : [];
  });
}
