// Ways to show the palette's colours.

import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { COLOUR_NAMES, DRAWING_PALETTE } from "../../lab/drawing.ts";
import type { Offset } from "../../lab/reports.ts";
import { inkOn } from "../../lab/shared/pixels.ts";
import { Swatch } from "../../lab/shared/Swatch.tsx";
import { cssColour, entryOf, type Rgba } from "../../ui/colours.ts";
import { range } from "../../ui/numbers.ts";

export function colourOf(index: number, palette: Uint8Array = DRAWING_PALETTE): Rgba {
  return entryOf({ palette }, index);
}

function painted(colour: Rgba): { background: string; color: string } {
  return { background: cssColour(colour), color: inkOn(colour) };
}

/** A colour within a sentence. */
export function Colour({ index }: { index: number }): JSX.Element {
  return (
    <span class="learn-colour">
      <Swatch colour={colourOf(index)} /> {COLOUR_NAMES[index]}
    </span>
  );
}

/** Some of a palette's entries, each with its place among them. */
export function Strip({ colours, label }: { colours: readonly Rgba[]; label: string }): JSX.Element {
  return (
    <div class="learn-strip" role="img" aria-label={label}>
      {colours.map((colour, at) => (
        <span key={at} style={painted(colour)}>
          {at}
        </span>
      ))}
    </div>
  );
}

export function Palette({ palette }: { palette?: Uint8Array }): JSX.Element {
  const label = palette ? "The palette" : `The palette, from 0: ${COLOUR_NAMES.join(", ")}`;
  return <Strip colours={range(16).map((index) => colourOf(index, palette))} label={label} />;
}

interface ChoiceProps {
  label: string;
  indices: readonly number[];
  value: number;
  onChange(index: number): void;
  isNumbered?: boolean;
}

export function ColourChoice({ label, indices, value, onChange, isNumbered }: ChoiceProps): JSX.Element {
  const name = useId();
  return (
    <fieldset class="learn-strip" aria-label={label}>
      {indices.map((index) => (
        <label key={index} style={painted(colourOf(index))} title={COLOUR_NAMES[index]}>
          <input
            type="radio"
            name={name}
            aria-label={isNumbered ? `${index}, ${COLOUR_NAMES[index]}` : COLOUR_NAMES[index]}
            checked={index === value}
            onChange={() => onChange(index)}
          />
          {isNumbered && index}
        </label>
      ))}
    </fieldset>
  );
}

/** A context's shape around the pixel to be coded, in the colours of `indices` if they are given. */
export function Glyph({
  offsets,
  indices,
}: {
  offsets: readonly Offset[];
  indices?: readonly number[];
}): JSX.Element {
  const all = [...offsets, [0, 0] as const];
  const [xs, ys] = [all.map(([x]) => x), all.map(([, y]) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const names = indices?.map((index) => COLOUR_NAMES[index]).join(" and ");
  return (
    <svg
      class="learn-glyph"
      viewBox={`${left - 0.1} ${top - 0.1} ${Math.max(...xs) - left + 1.2} ${1.2 - top}`}
      role="img"
      aria-label={`A context of ${names ?? `${offsets.length} neighbours`}`}
    >
      {offsets.map(([x, y], at) => (
        <rect
          key={at}
          x={x}
          y={y}
          width={1}
          height={1}
          fill={indices && cssColour(colourOf(indices[at] ?? 0))}
        />
      ))}
      <rect class="learn-target" width={1} height={1} />
      {indices && (
        <text x={0.5} y={0.52}>
          ?
        </text>
      )}
    </svg>
  );
}
