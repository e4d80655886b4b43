import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { type AnyImage, restoreImage } from "../../../lib/index.ts";
import { asSentence, formatBytes } from "../../../ui/format.ts";
import { number } from "../../../ui/numbers.ts";
import { useTask } from "../../../ui/useTask.ts";
import type { Footage } from "./reel.ts";
import { Timeline } from "./Timeline.tsx";

interface Pager {
  /** The page on show, unless that is the first, which the source has already. */
  shown?: { page: number; image: AnyImage };
  controls?: JSX.Element;
}

/** Turns the pages of a file that has some. */
export function usePager(footage: Footage | undefined, path: string): Pager {
  const pages = footage?.info.pages;
  const [page, setPage] = useState(0);
  const { value, error } = useTask(
    async ({ signal }) =>
      pages && page > 0
        ? { page, image: await restoreImage(footage.file, { frame: page, signal }) }
        : undefined,
    [pages, page],
  );
  const costs = useMemo(() => pages?.map(({ totalBytes }) => totalBytes) ?? [], [pages]);
  const info = pages?.[page];
  if (!footage || !info) return {};
  const facts = `${formatBytes(info.totalBytes)} · ${number(info.width)} × ${number(info.height)}`;
  return {
    shown: value,
    controls: (
      <Timeline
        footage={footage}
        path={path}
        at={page}
        costs={costs}
        facts={facts}
        error={error && asSentence(error)}
        onSeek={setPage}
      />
    ),
  };
}
