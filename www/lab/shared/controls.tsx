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

interface SelectProps<Value extends string> extends ChoiceProps<Value> {
  /** More options, under headings. */
  groups?: readonly (readonly [string, ChoiceProps<Value>["options"]])[];
}

export function Select<Value extends string>({
  label,
  value,
  options,
  groups = [],
  onChange,
}: SelectProps<Value>): JSX.Element {
  const id = useId();
  const listed = (options: ChoiceProps<Value>["options"]): JSX.Element[] =>
    options.map(([option, words]) => (
      <option key={option} value={option}>
        {words}
      </option>
    ));
  return (
    <div class="lab-field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value as Value)}>
        {listed(options)}
        {groups.map(([name, options]) => (
          <optgroup key={name} label={name}>
            {listed(options)}
          </optgroup>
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
