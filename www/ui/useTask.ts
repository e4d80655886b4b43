import { useLayoutEffect, useMemo, useState } from "preact/hooks";

/** Work that ends sooner than this is not shown to be under way. */
const PATIENCE_MS = 250;
const PROGRESS_STEP = 0.02;

export interface Task<Value> {
  /** While new work runs, the last result stays, so that the page does not flicker. */
  value: Value | undefined;
  isBusy: boolean;
  /** Whether the work has run long enough for its progress to be worth showing. */
  isSlow: boolean;
  progress: number;
  error: string | undefined;
  retry(): void;
}

/** Runs `work` whenever `inputs` change, and cancels the work that it replaces. */
export function useTask<Value>(
  work: (task: { signal: AbortSignal; onProgress(fraction: number): void }) => Promise<Value> | undefined,
  inputs: readonly unknown[],
): Task<Value> {
  const [attempt, setAttempt] = useState(0);
  const request = useMemo(() => new AbortController(), [attempt, ...inputs]);
  const [outcome, setOutcome] = useState<{ request: AbortController; value?: Value; error?: string }>();
  const [slow, setSlow] = useState<{ request: AbortController; progress: number }>();

  useLayoutEffect(() => {
    const { signal } = request;
    let [isShown, progress] = [false, 0];
    const timer = setTimeout(() => {
      isShown = true;
      setSlow({ request, progress });
    }, PATIENCE_MS);
    const onProgress = (fraction: number): void => {
      if (fraction < progress + PROGRESS_STEP) return;
      progress = fraction;
      if (isShown) setSlow({ request, progress });
    };
    Promise.resolve(work({ signal, onProgress }))
      .finally(() => clearTimeout(timer))
      .then(
        (value) => signal.aborted || setOutcome({ request, value }),
        (error: Error) => signal.aborted || setOutcome({ request, error: error.message }),
      );
    return () => request.abort();
  }, [request]);

  const isBusy = outcome?.request !== request;
  const error = isBusy ? undefined : outcome?.error;
  const isSlow = isBusy && slow?.request === request;
  const progress = isSlow ? slow.progress : 0;
  return { value: outcome?.value, isSlow, isBusy, progress, error, retry: () => setAttempt(attempt + 1) };
}
