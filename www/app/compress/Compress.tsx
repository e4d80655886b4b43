import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Batch } from "./Batch.tsx";
import { Detail } from "./detail/Detail.tsx";
import { Landing } from "./Landing.tsx";
import { useDropAndPaste } from "./useDropAndPaste.ts";
import { fromFiles, type Incoming } from "./work/intake.ts";
import type { Queue } from "./work/queue.ts";
import "./compress.css";

export function Compress({ queue }: { queue: Queue }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState("");
  const onFiles = (files: Incoming[]): void => {
    setProblem(files.length > 0 ? "" : "There are no files in that. Choose another folder, or some images.");
    if (files.length > 0) queue.add(files);
  };
  const isHovering = useDropAndPaste(onFiles);
  const onPick = (): void => input.current?.click();
  const { entries, open } = queue;

  // The control that had the focus is gone with its screen, so the new screen's heading takes it.
  const view = useRef<HTMLDivElement>(null);
  const screen = open?.id ?? (entries.length > 0 ? "batch" : "landing");
  const lastScreen = useRef(screen);
  useEffect(() => {
    if (lastScreen.current === screen) return;
    lastScreen.current = screen;
    view.current?.querySelector("h1")?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [screen]);

  return (
    <div class="stack" ref={view}>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        aria-label="Files to compress or restore"
        onChange={({ currentTarget }) => {
          if (currentTarget.files?.length) onFiles(fromFiles(currentTarget.files));
          // So that the same file can be picked twice running.
          currentTarget.value = "";
        }}
      />
      {problem && (
        <p class="notice warn" role="alert">
          {problem}
        </p>
      )}
      {open ? (
        <Detail key={open.id} queue={queue} entry={open} onPick={onPick} />
      ) : entries.length > 0 ? (
        <Batch queue={queue} onPick={onPick} />
      ) : (
        <Landing onPick={onPick} onFiles={onFiles} onProblem={setProblem} />
      )}
      {isHovering && <div class="drop-veil">Drop to open</div>}
    </div>
  );
}
