import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { formatBytes, plural } from "../../../ui/format.ts";
import { number } from "../../../ui/numbers.ts";
import { Checkbox } from "../Checkbox.tsx";
import { unitOf } from "../words.ts";
import type { Entry, Queue } from "../work/queue.ts";
import type { Choices, ImageSource } from "../work/source.ts";
import { outputOf } from "../work/totals.ts";

interface Props {
  queue: Queue;
  entry: Entry;
  source: ImageSource;
}

/** The ways to give something up for a smaller file. All are off until the visitor turns one on. */
export function LossPanel({ queue, entry, source }: Props): JSX.Element | null {
  const { frame, colours, dither = false } = entry.choices;
  const { image, loss, frames } = source;
  const [isOpen, setIsOpen] = useState(frame !== undefined || colours !== undefined);
  const choose = (change: Partial<Choices>): void => queue.choose([entry], change);
  const ownColours = "indices" in image ? image.palette.length / 4 : Infinity;
  const isAnimated = source.sequence === "animation" && frame === undefined;
  const mayReduce = colours !== undefined || (ownColours > 2 && !isAnimated);
  if (!mayReduce && frames === 1) return null;
  const unit = unitOf(source.sequence);
  const bytes = outputOf(entry)?.file.size;
  return (
    <section class="card settings" aria-label="Lossy options">
      <details open={isOpen} onToggle={(event) => setIsOpen(event.currentTarget.open)}>
        <summary>Lossy options</summary>
        <div class="stack">
          <p class="muted">These throw part of the image away, so keep your original.</p>
          {frames > 1 && (
            <Checkbox
              checked={frame !== undefined}
              onChange={(isOn) => choose(isOn ? { frame: 0 } : { frame: undefined, colours: undefined })}
            >
              Keep only one {unit}
            </Checkbox>
          )}
          {frame !== undefined && (
            <Slider
              label={unit === "page" ? "Page to keep" : "Frame to keep"}
              min={1}
              max={frames}
              value={frame + 1}
              describe={(chosen) => `${number(chosen)} of ${number(frames)}`}
              onChange={(chosen) => choose({ frame: chosen - 1 })}
            />
          )}
          {mayReduce && (
            <Checkbox
              checked={colours !== undefined}
              onChange={(isOn) =>
                choose({ colours: isOn ? Math.min(256, Math.ceil(ownColours / 2)) : undefined })
              }
            >
              Reduce the colours
            </Checkbox>
          )}
          {colours !== undefined && (
            <>
              <Slider
                label="Colours"
                min={2}
                max={256}
                value={colours}
                describe={(count) =>
                  `${plural(count, "colour")}: ${count === colours && bytes ? formatBytes(bytes) : "…"}`
                }
                onChange={(count) => choose({ colours: count })}
              />
              <Checkbox checked={dither} onChange={(isOn) => choose({ dither: isOn })}>
                Dither
              </Checkbox>
            </>
          )}
          {loss && (
            <dl class="figures" aria-live="polite" aria-busy={entry.sourceChoices !== entry.choices}>
              <div>
                <dt>RMS error</dt>
                <dd>{number(loss.rmsError, 2)}</dd>
              </div>
              <div>
                <dt>SNR</dt>
                <dd>{number(loss.snrDecibels, 1)} dB</dd>
              </div>
            </dl>
          )}
        </div>
      </details>
    </section>
  );
}

interface SliderProps {
  label: string;
  min: number;
  max: number;
  value: number;
  describe(value: number): string;
  onChange(value: number): void;
}

/** Shows its value while it is dragged, and reports it once it is let go. */
function Slider({ label, min, max, value, describe, onChange }: SliderProps): JSX.Element {
  const id = useId();
  const [dragged, setDragged] = useState<number>();
  return (
    <div class="field slider">
      <label for={id}>{label}</label>
      <span aria-live="polite">{describe(dragged ?? value)}</span>
      <input
        id={id}
        type="range"
        min={min}
        max={max}
        value={dragged ?? value}
        onInput={(event) => setDragged(event.currentTarget.valueAsNumber)}
        onChange={(event) => {
          setDragged(undefined);
          onChange(event.currentTarget.valueAsNumber);
        }}
      />
    </div>
  );
}
