import type { TaskOptions } from "./types.ts";

/** Progress is summed in whole steps, so that it ends at exactly 1. */
const STEPS = 1000;

/** Gives the options for one more of so many equal parts. */
export type Share = (parts: number) => TaskOptions;

/** Runs `work`, and reports the summed progress of its parts until it ends. */
export async function inParts<Result>(
  { signal, onProgress }: TaskOptions,
  work: (share: Share) => Promise<Result>,
): Promise<Result> {
  let done = 0;
  const share: Share = (parts) => {
    let reported = 0;
    const report = (fraction: number): void => {
      const steps = Math.round(fraction * STEPS);
      done += steps - reported;
      reported = steps;
      onProgress?.(done / (STEPS * parts));
    };
    return { signal, onProgress: report };
  };
  try {
    return await work(share);
  } finally {
    // After one part's failure, the others run on.
    onProgress = undefined;
  }
}

/** Options for a step that takes the work from `start` to `end`. */
export function stage({ signal, onProgress }: TaskOptions, start: number, end: number): TaskOptions {
  return { signal, onProgress: onProgress && ((fraction) => onProgress(start + fraction * (end - start))) };
}
