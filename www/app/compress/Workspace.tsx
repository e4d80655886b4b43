import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Batch, FIRST_LISTING } from "./Batch.tsx";
import { Detail } from "./detail/Detail.tsx";
import type { Queue } from "./work/queue.ts";

/** The files on the page: the one that is open, or else the list of all. */
export function Workspace({ queue, onPick }: { queue: Queue; onPick(): void }): JSX.Element {
  const { open } = queue;
  const [listing, setListing] = useState(FIRST_LISTING);

  // The control that had the focus is gone with its screen. The closed file's row takes it, or else the heading.
  const view = useRef<HTMLDivElement>(null);
  const lastOpen = useRef<number>(undefined);
  useEffect(() => {
    const row = view.current?.querySelector<HTMLElement>(`[data-entry="${lastOpen.current}"]`);
    lastOpen.current = open?.id;
    if (row) return row.focus();
    view.current?.querySelector("h1")?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [open]);

  return (
    <div class="stack" ref={view}>
      {open ? (
        <Detail key={open.id} queue={queue} entry={open} onPick={onPick} />
      ) : (
        <Batch queue={queue} listing={listing} onList={setListing} onPick={onPick} />
      )}
    </div>
  );
}
