import { useLayoutEffect } from "preact/hooks";
import type { Queue } from "./work/queue.ts";

/** The state of the one step that this adds to the browser's history. */
function step(): { entry?: number } | null {
  return history.state;
}

/** Makes the browser's Back lead from a file to its batch, and Forward to the file again. */
export function useBackToBatch(queue: Queue): void {
  const entry = queue.entries.length > 1 ? queue.open?.id : undefined;
  useLayoutEffect(() => {
    if (entry !== step()?.entry) history[step() ? "replaceState" : "pushState"]({ entry }, "");
  }, [entry]);
  useLayoutEffect(() => {
    const follow = (): void => {
      // The other views have addresses of their own, and are handed the open file.
      if (queue.entries.length < 2 || !/^(#compress)?$/.test(location.hash)) return;
      queue.show(queue.entries.find(({ id }) => id === step()?.entry));
    };
    addEventListener("popstate", follow);
    return () => removeEventListener("popstate", follow);
  }, [queue]);
}
