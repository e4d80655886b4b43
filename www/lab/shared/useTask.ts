import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { messageOf } from "../../lib/errors.ts";
import type { TaskOptions } from "../../lib/types.ts";

/** Work that ends sooner than this shows no progress. */
const PATIENCE_MS = 250;

export interface Task<Value> {
  /** While new work runs, the last result stays, so that the page does not flicker. */
  value: Value | undefined;
  isBusy: boolean;
  progress: number;
  error: string | undefined;
  retry(): void;
}

/** Runs `work` whenever `inputs` change, and cancels the work that it replaces. */
export function useTask<Value>(
  work: (task: TaskOptions) => Promise<Value> | undefined,
  inputs: readonly unknown[],
): Task<Value> {
  const [attempt, setAttempt] = useState(0);
  const request = useMemo(() => new AbortController(), [attempt, ...inputs]);
  const [outcome, setOutcome] = useState<{ request: AbortController; value?: Value; error?: string }>();
  const [progress, setProgress] = useState(0);

  useLayoutEffect(() => {
    const { signal } = request;
    const started = performance.now();
    const onProgress = (fraction: number): void => {
      if (performance.now() - started > PATIENCE_MS) setProgress(Math.round(fraction * 50) / 50);
    };
    setProgress(0);
    Promise.resolve(work({ signal, onProgress })).then(
      (value) => signal.aborted || setOutcome({ request, value }),
      (error: unknown) => signal.aborted || setOutcome({ request, error: messageOf(error) }),
    );
    return () => request.abort();
  }, [request]);

  const isBusy = outcome?.request !== request;
  const error = isBusy ? undefined : outcome?.error;
  return { value: outcome?.value, isBusy, progress, error, retry: () => setAttempt(attempt + 1) };
}
