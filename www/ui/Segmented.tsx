import type { JSX } from "preact";
import { useId } from "preact/hooks";

interface Props<Value> {
  label: string;
  /** Each value with its caption. */
  choices: readonly (readonly [Value, string])[];
  value: Value;
  disabled?: boolean;
  onChange(value: Value): void;
}

/** One choice among a few, as radio buttons drawn side by side. */
export function Segmented<Value>({ label, choices, value, disabled, onChange }: Props<Value>): JSX.Element {
  const name = useId();
  return (
    <fieldset class="segmented" aria-label={label} disabled={disabled}>
      {choices.map(([choice, caption]) => (
        <label key={caption}>
          <input type="radio" name={name} checked={choice === value} onChange={() => onChange(choice)} />
          {caption}
        </label>
      ))}
    </fieldset>
  );
}
