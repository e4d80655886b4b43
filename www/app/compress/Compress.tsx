import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { lazy } from "../shell/lazy.tsx";
import { Landing } from "./Landing.tsx";
import { useBackToBatch } from "./useBackToBatch.ts";
import { useDropAndPaste } from "./useDropAndPaste.ts";
import { openZips } from "./work/archive.ts";
import { fromFiles, type Incoming } from "./work/intake.ts";
import type { Queue } from "./work/queue.ts";
import "./compress.css";

// The first screen needs none of it.
const Workspace = lazy(async () => (await import("./Workspace.tsx")).Workspace);

export function Compress({ queue }: { queue: Queue }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState("");
  const onFiles = async (incoming: Incoming[]): Promise<void> => {
    const files = await openZips(incoming);
    setProblem(files.length > 0 ? "" : "There are no files in that. Choose another folder, or some images.");
    if (files.length > 0) queue.add(files);
  };
  const isHovering = useDropAndPaste(onFiles);
  const onPick = (): void => input.current?.click();
  useBackToBatch(queue);
  const hasFiles = queue.entries.length > 0;

  // The control that closed the files is gone with them, so the first screen's heading takes the focus.
  const view = useRef<HTMLDivElement>(null);
  const hadFiles = useRef(hasFiles);
  useEffect(() => {
    if (hadFiles.current && !hasFiles) view.current?.querySelector("h1")?.focus();
    hadFiles.current = hasFiles;
  }, [hasFiles]);

  return (
    <div class="stack" ref={view}>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        aria-label="Files to compress or restore"
        onChange={({ currentTarget }) => {
          if (currentTarget.files?.length) void onFiles(fromFiles(currentTarget.files));
          // So that the same file can be picked twice running.
          currentTarget.value = "";
        }}
      />
      {problem && (
        <p class="notice warn" role="alert">
          {problem}
        </p>
      )}
      {hasFiles ? (
        <Workspace queue={queue} onPick={onPick} />
      ) : (
        <Landing onPick={onPick} onFiles={onFiles} onProblem={setProblem} />
      )}
      {isHovering && <div class="drop-veil">Drop to open</div>}
    </div>
  );
}
