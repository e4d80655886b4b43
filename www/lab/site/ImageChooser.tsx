import type { JSX } from "preact";
import { samples } from "../../samples/index.ts";

/** Stands in the address for the visitor's own image, which no link can carry. */
export const OWN = "own";

interface Props {
  chosen: string;
  ownName: string | undefined;
  onChoose(sample: string): void;
  onOpen(file: File): void;
}

export function ImageChooser({ chosen, ownName, onChoose, onOpen }: Props): JSX.Element {
  const open = (input: HTMLInputElement): void => {
    const file = input.files?.[0];
    if (file) onOpen(file);
    input.value = "";
  };
  return (
    <fieldset class="lab-images" aria-label="Image">
      {samples.map(({ id, name, description, url }) => (
        <button
          key={id}
          type="button"
          title={description}
          aria-pressed={id === chosen}
          onClick={() => onChoose(id)}
        >
          <img src={url} alt="" width={64} height={40} />
          <span>{name}</span>
        </button>
      ))}
      {ownName !== undefined && (
        <button type="button" title={ownName} aria-pressed={chosen === OWN} onClick={() => onChoose(OWN)}>
          <b aria-hidden="true">Yours</b>
          <span>{ownName}</span>
        </button>
      )}
      <label>
        <input type="file" class="visually-hidden" onChange={(event) => open(event.currentTarget)} />
        <b aria-hidden="true">+</b>
        <span>Your file</span>
      </label>
    </fieldset>
  );
}
