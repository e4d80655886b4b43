// A figure's one control, and the sentence that reads the figure out.

import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Segmented } from "../../ui/Segmented.tsx";

interface Control {
  label: string;
  value: number;
  onChange(value: number): void;
}

interface SliderProps extends Control {
  min?: number;
  max: number;
  /** The value in words. */
  text: string;
  /** Adds a Play button, which stays this long on each value. */
  dwellMs?(value: number): number;
}

export function Slider({ label, value, onChange, min = 0, max, text, dwellMs }: SliderProps): JSX.Element {
  const [isPlaying, setIsPlaying] = useState(false);
  useEffect(() => {
    if (!isPlaying) return undefined;
    if (value >= max) return setIsPlaying(false);
    const timer = setTimeout(() => onChange(value + 1), dwellMs?.(value));
    return () => clearTimeout(timer);
  }, [isPlaying, value]);
  const play = (): void => {
    if (!isPlaying && value >= max) onChange(min);
    setIsPlaying(!isPlaying);
  };
  return (
    <div class="learn-control learn-slider">
      {dwellMs && (
        <button type="button" class="button primary" onClick={play}>
          {isPlaying ? "Pause" : "Play"}
        </button>
      )}
      <label>
        <span>
          {label} <b aria-hidden="true">{text}</b>
        </span>
        <input
          type="range"
          min={min}
          max={max}
          value={value}
          aria-label={label}
          aria-valuetext={text}
          onInput={(event) => {
            setIsPlaying(false);
            onChange(event.currentTarget.valueAsNumber);
          }}
        />
      </label>
    </div>
  );
}

/** The value is the place of one of `captions`. */
export function Switch({
  label,
  captions,
  value,
  onChange,
}: Control & { captions: readonly string[] }): JSX.Element {
  const choices = captions.map((caption, at) => [at, caption] as const);
  return (
    <div class="learn-switch">
      <Segmented label={label} choices={choices} value={value} onChange={onChange} />
    </div>
  );
}

export function Reading({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <p class="learn-reading" role="status">
      {children}
    </p>
  );
}
