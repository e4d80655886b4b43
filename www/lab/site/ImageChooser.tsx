import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { samples } from "../../samples/index.ts";
import { Thumbnail } from "../shared/Picture.tsx";
import type { Raster } from "../shared/pixels.ts";

/** Stands in the address for the visitor's own image, which no link can carry. */
export const OWN = "own";
/** A drawing from the course, which the address does carry. */
export const DRAWING = "drawing";

interface Props {
  chosen: string;
  ownName: string | undefined;
  drawing: Raster | undefined;
  onChoose(sample: string): void;
  onOpen(file: File): void;
}

export function ImageChooser({ chosen, ownName, drawing, onChoose, onOpen }: Props): JSX.Element {
  const open = (input: HTMLInputElement): void => {
    const file = input.files?.[0];
    if (file) onOpen(file);
    input.value = "";
  };
  const row = useRef<HTMLFieldSetElement>(null);
  useEffect(() => {
    const button = row.current?.querySelector<HTMLElement>("[aria-pressed=true]");
    if (button)
      row.current?.scrollTo(button.offsetLeft + (button.offsetWidth - row.current.offsetWidth) / 2, 0);
  }, [chosen]);
  return (
    <fieldset ref={row} class="lab-images" aria-label="Image">
      {drawing && (
        <button type="button" aria-pressed={chosen === DRAWING} onClick={() => onChoose(DRAWING)}>
          <b>
            <Thumbnail raster={drawing} />
          </b>
          <span>Drawing</span>
        </button>
      )}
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
