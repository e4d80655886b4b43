// How `screen` spells out a colour that no question found.

import { cssColour, type Rgba } from "../../ui/colours.ts";
import { plural } from "../../ui/format.ts";
import { percent } from "../../ui/numbers.ts";
import type { Choice, Step, Trace } from "../reports.ts";
import type { Telling } from "./StepCard.tsx";

const CHANNELS = { red: "red", green: "green", blue: "blue", alpha: "alpha", symbol: "colour" };

function shadeOf(channel: Choice["channel"], value: number, { colours }: Trace): Rgba | undefined {
  if (channel === "symbol") return colours[value];
  if (channel === "alpha") return [128, 128, 128, value];
  const own = (name: string): number => (name === channel ? value : 0);
  return [own("red"), own("green"), own("blue"), 255];
}

/** `before` is the step before it. Only a channel's first choice gives the prediction. */
export function tellChoice(choice: Choice, trace: Trace, before: Step | undefined): Telling {
  const { channel, among, predicted, taken } = choice;
  const [noun, isSymbol] = [CHANNELS[channel], channel === "symbol"];
  const nameOf = (value = 0): string => (isSymbol ? `colour ${trace.indices[value] ?? value}` : `${value}`);
  const options = choice.options
    .map(({ values, probability }, at) => {
      const isRest = among === "near" && at === choice.options.length - 1;
      const several = isSymbol
        ? `one of ${plural(values.length, "colour")}`
        : `${values[0]} to ${values.at(-1)}`;
      const name = isRest ? "none of these" : values.length > 1 ? several : nameOf(values[0]);
      return { values, probability, name, isRest, isCoded: at === taken };
    })
    // A short palette leaves some options with nothing to stand for.
    .filter(({ values }) => values.length > 0);
  const coded = options.find(({ isCoded }) => isCoded);
  const likeliest = Math.max(...options.map(({ probability }) => probability));
  const isFirst = before?.kind !== "choice" || before.channel !== channel;
  const titles = {
    near: `Which ${noun}, of those near?`,
    groups: `Roughly which ${noun}?`,
    members: `Exactly which ${noun}?`,
  };
  const [first, last] = [options[0], options.at(-1)];
  return {
    title: titles[among],
    outcome: `${coded?.name.replace(/^./, (letter) => letter.toUpperCase())}, at ${percent(coded?.probability ?? 1)}`,
    children: (
      <>
        <div class="lab-choices" aria-hidden="true">
          {options.map(({ values, probability, name, isRest, isCoded }, at) => {
            const shade = isRest ? undefined : shadeOf(channel, values[values.length >> 1] ?? 0, trace);
            return (
              <span key={at} data-coded={isCoded} title={`${name}: ${percent(probability)}`}>
                <i style={{ height: `${(100 * probability) / likeliest}%` }} />
                <b data-escape={isRest} style={{ background: shade && cssColour(shade) }} />
              </span>
            );
          })}
        </div>
        {!isSymbol && (
          <p class="lab-note lab-choice-ends" aria-hidden="true">
            <span>{first?.values[0]}</span>
            <span>{last?.isRest ? `${options.at(-2)?.values[0]}, others` : last?.values.at(-1)}</span>
          </p>
        )}
        {isFirst && (
          <p class="lab-note">The neighbours predict {nameOf(predicted)}. Each bar is one option’s chance.</p>
        )}
      </>
    ),
  };
}
