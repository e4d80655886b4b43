/** Runs `parts` numbered pieces of one job, `lanes` at a time so that other jobs get a turn. Stops at the first failure. */
export async function spread(
  parts: number,
  lanes: number,
  work: (part: number) => Promise<void>,
): Promise<void> {
  let next = 0;
  const runLane = async (): Promise<void> => {
    try {
      while (next < parts) await work(next++);
    } finally {
      next = parts;
    }
  };
  await Promise.all(Array.from({ length: Math.min(lanes, parts) }, runLane));
}
