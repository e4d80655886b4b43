import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { type Effort, listMethods, type Method, type MethodOption } from "../../lib/index.ts";
import { hasOption, IMAGE_METHODS, takesRgba } from "../../lib/methods.ts";
import { Segmented } from "../../ui/Segmented.tsx";
import { useTask } from "../../ui/useTask.ts";
import { DEFAULT_SETTINGS } from "./work/convert.ts";
import type { Queue } from "./work/queue.ts";
import "./settings.css";

const EFFORTS = [
  ["fast", "Fast"],
  ["balanced", "Balanced"],
  ["max", "Max"],
] as const;

const EFFORT_NOTES: Record<Effort, string> = {
  fast: "The quickest to write and to open.",
  balanced: "Small, and quick enough to open in a web page.",
  max: "The smallest file. Slow to write and to open.",
};

const METHOD_GROUPS = [
  ["Any image", IMAGE_METHODS.filter(takesRgba)],
  ["Up to 256 colours", IMAGE_METHODS.filter((method) => !takesRgba(method))],
] as const;

function noteOn(method: Method | undefined): string {
  if (!method) return "mix for a still image of up to 256 colours, and screen for any other.";
  return takesRgba(method)
    ? "Takes any image, and is quick to open."
    : "Takes still images of up to 256 colours. Others get screen.";
}

export function SettingsPanel({ queue, isBytes = false }: { queue: Queue; isBytes?: boolean }): JSX.Element {
  const { settings } = queue;
  const method = isBytes ? "ppmc" : settings.method;
  const [isOpen, setIsOpen] = useState(method !== undefined || settings.pixelsOnly);
  const methods = useTask(() => (isOpen ? listMethods() : undefined), [isOpen]).value ?? [];
  const values = method && settings.options[method];
  const options = methods
    .find(({ name }) => name === method)
    ?.options.filter(({ name }) => name !== "effort");
  const hasEffort = !method || hasOption(method, "effort");
  const methodId = useId();
  return (
    <section class="card stack settings" aria-label="Settings">
      {!isBytes && (
        <div class="field">
          <h2>Effort</h2>
          <Segmented
            label="Effort"
            choices={EFFORTS}
            value={settings.effort}
            disabled={!hasEffort}
            onChange={(effort) => queue.configure({ effort })}
          />
          <p class="muted">{hasEffort ? EFFORT_NOTES[settings.effort] : "This method has no efforts."}</p>
        </div>
      )}
      <details open={isOpen} onToggle={(event) => setIsOpen(event.currentTarget.open)}>
        <summary>Advanced</summary>
        <div class="stack">
          {!isBytes && (
            <>
              <div class="field">
                <label>
                  <input
                    type="checkbox"
                    checked={settings.pixelsOnly}
                    onChange={(event) => queue.configure({ pixelsOnly: event.currentTarget.checked })}
                  />
                  Pixels only
                </label>
                <p class="muted">Keeps every colour, but may reorder the palette and drop unused entries.</p>
              </div>
              <div class="field">
                <label for={methodId}>Method</label>
                <select
                  id={methodId}
                  value={method ?? ""}
                  onChange={({ currentTarget: { value } }) =>
                    queue.configure({ method: (value as Method | "") || undefined })
                  }
                >
                  <option value="">Automatic</option>
                  {METHOD_GROUPS.map(([label, names]) => (
                    <optgroup key={label} label={label}>
                      {names.map((name) => (
                        <option key={name}>{name}</option>
                      ))}
                    </optgroup>
                  ))}
                </select>
                <p class="muted">{noteOn(method)}</p>
              </div>
            </>
          )}
          {method &&
            options?.map((option) => (
              <OptionField
                key={`${method} ${option.name}`}
                option={option}
                value={values?.[option.name] ?? option.default}
                onChange={(value) =>
                  queue.configure({
                    options: { ...settings.options, [method]: { ...values, [option.name]: value } },
                  })
                }
              />
            ))}
          <button type="button" class="button" onClick={() => queue.configure(DEFAULT_SETTINGS)}>
            Reset to defaults
          </button>
        </div>
      </details>
    </section>
  );
}

interface FieldProps {
  option: MethodOption;
  value: string;
  onChange(value: string): void;
}

function OptionField({ option, value, onChange }: FieldProps): JSX.Element {
  const id = useId();
  // The page is redrawn as work goes on, which must not undo what is being typed.
  const [draft, setDraft] = useState<string>();
  const name = option.name.replaceAll("-", " ").replace(/^./, (letter) => letter.toUpperCase());
  const control = {
    id,
    "aria-describedby": `${id}-help`,
    value: draft ?? value,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => setDraft(currentTarget.value),
    onChange: ({ currentTarget }: { currentTarget: { value: string } }) => {
      setDraft(undefined);
      onChange(currentTarget.value);
    },
  };
  return (
    <div class="field">
      <label for={id}>
        {option.kind === "flag" && (
          <input
            type="checkbox"
            id={id}
            aria-describedby={`${id}-help`}
            checked={value === "true"}
            onChange={(event) => onChange(String(event.currentTarget.checked))}
          />
        )}
        {name}
      </label>
      {option.kind === "number" && <input type="number" min={option.min} max={option.max} {...control} />}
      {option.kind === "choice" && (
        <select {...control}>
          {option.choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      )}
      {option.kind === "template" && (
        <>
          <input type="text" list={`${id}-names`} spellcheck={false} {...control} />
          <datalist id={`${id}-names`}>
            {option.templates.map((template) => (
              <option key={template.name} value={template.name} />
            ))}
          </datalist>
        </>
      )}
      <p class="muted" id={`${id}-help`}>
        {option.help}
      </p>
    </div>
  );
}
