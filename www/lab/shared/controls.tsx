import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import { Segmented as Radios } from "../../ui/Segmented.tsx";

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value;
  /** Each value, and the words that show it. */
  options: readonly (readonly [Value, string])[];
  onChange(value: Value): void;
}

export function Segmented<Value extends string>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<Value>): JSX.Element {
  return (
    <div class="lab-field">
      <span aria-hidden="true">{label}</span>
      <Radios label={label} choices={options} value={value} onChange={onChange} />
    </div>
  );
}

export function Select<Value extends string>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<Value>): JSX.Element {
  const id = useId();
  return (
    <div class="lab-field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value as Value)}>
        {options.map(([option, words]) => (
          <option key={option} value={option}>
            {words}
          </option>
        ))}
      </select>
    </div>
  );
}

export function Check(props: {
  checked: boolean;
  onChange(checked: boolean): void;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <label class="lab-check">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.children}
    </label>
  );
}
