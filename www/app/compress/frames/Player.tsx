import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { asSentence, formatBytes, formatTime } from "../../../ui/format.ts";
import { useTask } from "../../../ui/useTask.ts";
import { ToolButton, Viewer } from "../detail/Viewer.tsx";
import { Playback, shownDelay } from "./playback.ts";
import { type Footage, gatherCosts } from "./reel.ts";
import { Timeline } from "./Timeline.tsx";

/** Shows an animation as it decodes from the `.ixl` file. */
export function Player({ footage, path }: { footage: Footage; path: string }): JSX.Element {
  const { file, info } = footage;
  const canvas = useRef<HTMLCanvasElement>(null);
  const [, redraw] = useState({});
  const current = useRef<Playback>(undefined);
  useLayoutEffect(() => {
    // A file made with other settings goes on where the last one was.
    const { frame = 0, isPlaying = !matchMedia("(prefers-reduced-motion)").matches } = current.current ?? {};
    current.current?.close();
    current.current = new Playback(footage, canvas.current as HTMLCanvasElement, () => redraw({}));
    current.current.seek(frame);
    if (isPlaying) void current.current.play();
  }, [file]);
  useLayoutEffect(() => () => current.current?.close(), []);
  const playback = current.current;
  const costs = useMemo((): number[] => [], [file]);
  useTask((task) => gatherCosts(file, costs, task), [file]);

  const { frame = 0, drawn, isPlaying = false, error } = playback ?? {};
  const cost = drawn?.frame === frame ? drawn.bytes : costs[frame];
  const facts = [
    cost === undefined ? "…" : formatBytes(cost),
    formatTime(shownDelay(info.delays?.[frame] ?? 0)),
  ];
  return (
    <Viewer
      image={info}
      footer={
        <Timeline
          footage={footage}
          path={path}
          at={frame}
          costs={costs}
          facts={facts.join(" · ")}
          error={error && asSentence(error)}
          onSeek={(wanted) => playback?.seek(wanted)}
        >
          <ToolButton
            label={isPlaying ? "Pause" : "Play"}
            icon={isPlaying ? "pause" : "play"}
            onClick={() => (isPlaying ? playback?.pause() : playback?.play())}
          />
        </Timeline>
      }
    >
      <canvas ref={canvas} width={info.width} height={info.height} role="img" aria-label={path} />
    </Viewer>
  );
}
