import type { ComponentChildren, JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { messageOf } from "../../../lib/errors.ts";
import { restoreFile } from "../../../lib/index.ts";
import { asSentence } from "../../../ui/format.ts";
import { number, range } from "../../../ui/numbers.ts";
import { save } from "../../../ui/save.ts";
import { ToolButton } from "../detail/Viewer.tsx";
import { unitOf } from "../words.ts";
import { baseName, safePath, withExtension } from "../work/names.ts";
import type { Footage } from "./reel.ts";
import "./timeline.css";

const MOST_BARS = 300;

interface Props {
  footage: Footage;
  path: string;
  at: number;
  /** Each one's bytes, as far as they are known yet. */
  costs: number[];
  /** About the one that is shown. */
  facts: string;
  error: string | undefined;
  onSeek(at: number): void;
  /** Goes between the two steps. */
  children?: ComponentChildren;
}

/** Bars in a unit square. Their heights are square roots, or a first frame would flatten all the others. */
function barsOf(costs: number[], frames: number): string {
  const count = Math.min(frames, MOST_BARS);
  const startOf = (bar: number): number => Math.floor((bar * frames) / count);
  const heights = range(count).map((bar) =>
    Math.sqrt(Math.max(0, ...costs.slice(startOf(bar), startOf(bar + 1)))),
  );
  const tallest = Math.max(...heights, 1);
  const barAt = (height: number, bar: number): string =>
    `M${(bar + 0.1) / count} 1v${-Math.max(0.03, height / tallest)}h${0.8 / count}V1z`;
  return heights.map(barAt).join("");
}

/** Steps through frames or pages, over a chart of what each costs. */
export function Timeline({ footage, path, at, costs, facts, error, onSeek, children }: Props): JSX.Element {
  const { frames = 1, sequence } = footage.info;
  const unit = unitOf(sequence);
  const name = sequence === "pages" ? "Page" : "Frame";
  const bars = useMemo(() => barsOf(costs, frames), [costs, costs.length]);
  const [failure, setFailure] = useState<string>();
  const saveOne = async (): Promise<void> => {
    setFailure(undefined);
    const { bytes } = await restoreFile(footage.file, { format: "png", frame: at });
    save(safePath(withExtension(baseName(path), `${unit}-${at + 1}.png`)), bytes, "image/png");
  };
  const problem = error ?? failure;
  return (
    <div class="timeline">
      <div class="costs" title={`The bytes of each ${unit}, on a square-root scale`}>
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
          <path d={bars} />
        </svg>
        <input
          type="range"
          aria-label={name}
          aria-valuetext={`${at + 1} of ${frames}, ${facts}`}
          min={1}
          max={frames}
          value={at + 1}
          style={{ "--count": frames }}
          onInput={(event) => onSeek(event.currentTarget.valueAsNumber - 1)}
        />
      </div>
      <div class="steps">
        <ToolButton
          label={`Previous ${unit}`}
          icon="previous"
          onClick={() => onSeek((at + frames - 1) % frames)}
        />
        {children}
        <ToolButton label={`Next ${unit}`} icon="next" onClick={() => onSeek((at + 1) % frames)} />
        <p>
          {name} {number(at + 1)} of {number(frames)} <span class="muted">{facts}</span>
        </p>
        <ToolButton
          label={`Save this ${unit} as PNG`}
          icon="download"
          onClick={() => saveOne().catch((cause) => setFailure(asSentence(messageOf(cause))))}
        />
      </div>
      {problem && (
        <p class="notice bad" role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}
