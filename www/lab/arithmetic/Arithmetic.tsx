import type { JSX } from "preact";
import { plural } from "../../ui/format.ts";
import { clamp } from "../../ui/numbers.ts";
import { useTask } from "../../ui/useTask.ts";
import { codeMessage, runArithmetic } from "../coder.ts";
import { Segmented } from "../shared/controls.tsx";
import { Panel } from "../shared/Panel.tsx";
import { PartFrame } from "../shared/PartFrame.tsx";
import { PixelPicker } from "../shared/Picture.tsx";
import { chosenPixel } from "../shared/pixels.ts";
import { MAX_TEXT_LENGTH, type PartProps } from "../state.ts";
import css from "./arithmetic.css?inline";
import { Comparison } from "./Comparison.tsx";
import { type Message, pixelsFrom } from "./message.tsx";
import { Stepper } from "./Stepper.tsx";

const EXPLANATION = `An arithmetic coder turns a whole message into one number between 0 and 1. It shares the interval out among
the symbols by their probabilities, keeps the share of the symbol that comes, and shares that out again. Likely symbols
narrow it little, and a wide interval takes few digits to point into. Fixed counts are those of the whole message;
adaptive ones start at 1 and grow as it goes.`;

const TRY_THIS = `Type aaaaaaaaaaaaaaab and step through it. Many steps output nothing at all. Why can Huffman coding not get
below one bit a symbol?`;

export function Arithmetic({ image, state, update, isBare }: PartProps): JSX.Element {
  const point = chosenPixel(image, state);
  const isText = state.source === "text";
  const message: Message = isText
    ? { bytes: new TextEncoder().encode(state.text) }
    : pixelsFrom(image, point, clamp(state.pixels, 1, MAX_TEXT_LENGTH));
  const coded = useTask(
    async (task) => {
      const { bytes } = message;
      if (bytes.length === 0) return undefined;
      const [run, codings] = await Promise.all([
        runArithmetic(bytes, state.counts === "adaptive", task),
        codeMessage(bytes, task),
      ]);
      return { message, run, codings };
    },
    [isText, message.bytes.join(), state.counts],
  );

  return (
    <PartFrame
      css={css}
      title="Arithmetic coding"
      explanation={EXPLANATION}
      tryThis={TRY_THIS}
      isBare={isBare}
    >
      <div class="lab-controls lab-message-controls">
        <Segmented
          label="Source"
          value={state.source}
          options={[
            ["text", "Text"],
            ["pixels", "Pixels"],
          ]}
          onChange={(source) => update({ source, moves: 1 })}
        />
        <Segmented
          label="Counts"
          value={state.counts}
          options={[
            ["fixed", "Fixed"],
            ["adaptive", "Adaptive"],
          ]}
          onChange={(counts) => update({ counts })}
        />
        {isText ? (
          <label class="lab-field lab-message">
            <span>Message</span>
            <input
              type="text"
              value={state.text}
              maxLength={MAX_TEXT_LENGTH}
              autocomplete="off"
              autocapitalize="off"
              spellcheck={false}
              onInput={(event) => update({ text: event.currentTarget.value, moves: 1 })}
            />
          </label>
        ) : (
          <div class="lab-field lab-source">
            <span>
              {plural(message.bytes.length, "pixel")} from {point.x}, {point.y}: click to move
            </span>
            <PixelPicker raster={image} label="The image" point={point} onPick={update} />
          </div>
        )}
      </div>
      <Panel label="Step by step" tasks={[coded]} leads>
        {message.bytes.length === 0 && <p class="muted">Type a message to see it coded.</p>}
        {isText && message.bytes.some((byte) => byte > 127) && (
          <p class="lab-note">
            The coders see UTF-8, in which some characters take several bytes. Those bytes are shown in
            hexadecimal.
          </p>
        )}
        {coded.value && (
          <Stepper {...coded.value} moves={state.moves} onMove={(moves) => update({ moves })} />
        )}
      </Panel>
      {coded.value && (
        <Panel label="Other coders" tasks={[]}>
          <Comparison {...coded.value} />
        </Panel>
      )}
    </PartFrame>
  );
}
