import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { plural } from "../../../ui/format.ts";
import { number } from "../../../ui/numbers.ts";
import type { Entry, Queue } from "../work/queue.ts";
import type { Choices, ImageSource } from "../work/source.ts";

interface Props {
  queue: Queue;
  entry: Entry;
  source: ImageSource;
}

/** The frame picker and the quantiser. They only preview until the visitor agrees to what is lost. */
export function ChoicesPanel({ queue, entry, source }: Props): JSX.Element | null {
  const { loss, frames, quantized } = source;
  if (!loss && frames === 1) return null;
  const { choices } = entry;
  const choose = (change: Partial<Choices>): void => queue.choose([entry], change);
  const unit = source.format === "tiff" ? "page" : "frame";
  const colours = plural(source.image.palette.length / 4, "colour");
  const isAgreed = (!loss || choices.allowsLoss) && (frames === 1 || choices.keepsOneFrame);
  const agree = (): void => choose({ allowsLoss: loss !== undefined, keepsOneFrame: frames > 1 });
  const isReady = entry.sourceChoices === choices;
  return (
    <section class="card stack" aria-label="What to keep">
      {frames > 1 && (
        <>
          <header>
            <h2>Choose one {unit}</h2>
            <p class="muted">
              This file has {plural(frames, unit)}, and an .ixl file holds one. The others are left out.
            </p>
          </header>
          <Slider
            label={unit === "page" ? "Page" : "Frame"}
            min={1}
            max={frames}
            value={choices.frame + 1}
            onChange={(frame) => choose({ frame: frame - 1 })}
          />
        </>
      )}
      {loss && (
        <>
          <header>
            <h2>{quantized ? "Too many colours" : "Decoded by your browser"}</h2>
            <p class="muted">
              {quantized
                ? "An .ixl file holds up to 256 colours of 8 bits a channel. Reducing this image to fit is lossy, so keep your original."
                : "These colours fit, but the browser may have altered them while decoding, so keep your original."}
            </p>
          </header>
          <Slider
            label="Colours"
            min={2}
            max={256}
            value={choices.colours}
            onChange={(count) => choose({ colours: count })}
          />
          <label>
            <input
              type="checkbox"
              checked={choices.dither}
              onChange={() => choose({ dither: !choices.dither })}
            />
            Dither
          </label>
          <dl class="figures" aria-live="polite" aria-busy={!isReady}>
            <div>
              <dt>RMS error</dt>
              <dd>{number(loss.rmsError, 2)}</dd>
            </div>
            <div>
              <dt>SNR</dt>
              <dd>{number(loss.snrDecibels, 1)} dB</dd>
            </div>
          </dl>
        </>
      )}
      {!isAgreed && (
        <button type="button" class="button primary" disabled={!isReady} onClick={agree}>
          {loss ? `Compress with ${colours}` : `Compress this ${unit}`}
        </button>
      )}
    </section>
  );
}

interface SliderProps {
  label: string;
  min: number;
  max: number;
  value: number;
  onChange(value: number): void;
}

/** Shows its value while it is dragged, and reports it once it is let go. */
function Slider({ label, min, max, value, onChange }: SliderProps): JSX.Element {
  const id = useId();
  const [dragged, setDragged] = useState<number>();
  return (
    <div class="field slider">
      <label for={id}>{label}</label>
      <span aria-hidden="true">
        {dragged ?? value} of {max}
      </span>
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
