import type { TaskOptions } from "../types.ts";

/** Progress is summed in whole steps, so that it ends at exactly 1. */
const STEPS = 1000;

/** Runs equal parts of one piece of work, `lanes` at a time, and sums their progress. Stops at the first failure. */
export async function spread<Part, Result>(
  parts: Part[],
  lanes: number,
  { signal, onProgress }: TaskOptions,
  work: (part: Part, options: TaskOptions) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = parts.entries();
  let [done, hasFailed] = [0, false];
  const runLane = async (): Promise<void> => {
    for (const [position, part] of queue) {
      if (hasFailed) return;
      let reported = 0;
      const report = (fraction: number): void => {
        const steps = Math.round(fraction * STEPS);
        done += steps - reported;
        reported = steps;
        if (!hasFailed) onProgress?.(done / (STEPS * parts.length));
      };
      results[position] = await work(part, { signal, onProgress: report });
      report(1);
    }
  };
  await Promise.all(Array.from({ length: Math.min(lanes, parts.length) }, runLane)).catch(
    (error: unknown) => {
      hasFailed = true;
      throw error;
    },
  );
  return results;
}

/** Options for a step that takes the work from `start` to `end`. */
export function stage({ signal, onProgress }: TaskOptions, start: number, end: number): TaskOptions {
  return { signal, onProgress: onProgress && ((fraction) => onProgress(start + fraction * (end - start))) };
}
