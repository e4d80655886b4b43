import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { IndexedImage } from "../../lib/types.ts";
import { plural } from "../../ui/format.ts";
import { bytes, number, sum } from "../../ui/numbers.ts";
import { useTask } from "../../ui/useTask.ts";
import { Coder } from "../coder.ts";
import type { Bitplanes as Split } from "../reports.ts";
import { Check } from "../shared/controls.tsx";
import { Figure } from "../shared/Figure.tsx";
import { MethodOptions, optionsFor } from "../shared/methodOptions.tsx";
import { Bar, Facts, Panel } from "../shared/Panel.tsx";
import { PartFrame } from "../shared/PartFrame.tsx";
import { Picture } from "../shared/Picture.tsx";
import { planeOf } from "../shared/pixels.ts";
import type { PartProps } from "../state.ts";
import css from "./bitplanes.css?inline";
import { CodeTable } from "./CodeTable.tsx";

const EXPLANATION = `Number the colours, write each number in binary, and take the same bit from every pixel: that black and
white picture is a bitplane. The coder predicts each bit from the bits around it, so large shapes are cheap and noise is dear.`;

const TRY_THIS = `Order the palette from dark to light. Then switch to Gray code, in which consecutive numbers differ in one bit
only: which planes calm down?`;

export function Bitplanes({ image, state, update, isBare }: PartProps): JSX.Element {
  const options = optionsFor("bitplane", state);
  const inputs = [state.gray, state.palette];
  const split = useTask((task) => new Coder(image, options, task).planes(), inputs);
  const left = useTask(
    (task) => new Coder(image, options, task).dropPlanes(state.drop),
    [...inputs, state.drop],
  );
  const planes = split.value?.planes ?? [];
  const isKept = ({ plane }: { plane: number }): boolean => ((state.drop >> plane) & 1) === 0;
  const kept = planes.filter(isKept);
  const codedBits = sum(kept.map((plane) => plane.codedBits));

  return (
    <PartFrame css={css} title="Bitplanes" explanation={EXPLANATION} tryThis={TRY_THIS} isBare={isBare}>
      <div class="lab-controls">
        <MethodOptions methods={["bitplane"]} state={state} update={update} />
      </div>
      <div class="lab-columns lab-bitplanes">
        <Panel label="The kept planes together" tasks={[left]} leads>
          {left.value && split.value && (
            <>
              <Figure
                title={
                  kept.length === planes.length
                    ? "All planes together"
                    : `${kept.length} of ${plural(planes.length, "plane")}`
                }
              >
                <Picture raster={left.value.image} label="The image that the kept planes make" />
              </Figure>
              <div role="status">
                <Facts
                  facts={[
                    ["Coded size", bytes(codedBits / 8)],
                    ["Bits a pixel", number(codedBits / image.indices.length, 3)],
                    ["RMS error", number(left.value.rmsError, 2)],
                    ["SNR", left.value.rmsError === 0 ? "Exact" : `${number(left.value.snrDecibels, 1)} dB`],
                  ]}
                />
              </div>
              {kept.length < planes.length && (
                <p class="lab-note">
                  RMS error is the typical error of a colour, from 0 to 255. SNR sets the image against that
                  error: higher is better.
                </p>
              )}
              <CodeTable split={split.value} dropped={state.drop} />
            </>
          )}
        </Panel>
        <Panel label="The planes" tasks={[split]}>
          {split.value && (
            <div class="lab-planes">
              {planes.map((plane) => (
                <Plane
                  key={plane.plane}
                  image={image}
                  split={split.value as Split}
                  {...plane}
                  isKept={isKept(plane)}
                  onToggle={() => update({ drop: state.drop ^ (1 << plane.plane) })}
                />
              ))}
            </div>
          )}
          <p class="lab-note">
            Both bars are in bits a pixel; a plane stored as it is would cost 1. <b>Entropy</b> is the least
            that a coder could spend if it knew only how many bits are 1. <b>Coded</b> is what this one spends
            by looking at the neighbours. Drop planes, from plane 0 upwards, to see how many can go before you
            notice.
          </p>
        </Panel>
      </div>
    </PartFrame>
  );
}

type PlaneProps = Split["planes"][number] & {
  image: IndexedImage;
  split: Split;
  isKept: boolean;
  onToggle(): void;
};

function Plane({ image, split, plane, entropy, codedBits, isKept, onToggle }: PlaneProps): JSX.Element {
  const picture = useMemo(() => planeOf(image, split.codes, plane), [image, split, plane]);
  const rate = codedBits / image.indices.length;
  return (
    <div class="lab-plane" data-kept={isKept}>
      <Figure title={`Plane ${plane}`}>
        <Picture raster={picture} label={`Bit ${plane} of every pixel, with 1 as white`} />
        <div class="lab-rates">
          <span>Entropy</span>
          <Bar share={entropy} />
          <span>
            {number(entropy, 2)}
            <span class="visually-hidden"> bits a pixel</span>
          </span>
          <span>Coded</span>
          <Bar share={rate} />
          <span>
            {number(rate, 2)}
            <span class="visually-hidden"> bits a pixel</span>
          </span>
        </div>
        <div class="lab-plane-foot">
          <strong>{bytes(codedBits / 8)}</strong>
          <Check checked={isKept} onChange={onToggle}>
            Keep<span class="visually-hidden"> plane {plane}</span>
          </Check>
        </div>
      </Figure>
    </div>
  );
}
