import type { JSX } from "preact";
import type { Rgba } from "../../ui/colours.ts";
import { cssColour } from "../../ui/colours.ts";

export function Swatch({ colour }: { colour: Rgba | undefined }): JSX.Element {
  return (
    <span class="lab-swatch" aria-hidden="true">
      <span style={{ background: colour && cssColour(colour) }} />
    </span>
  );
}

/** A colour by its index in the palette or, in true colour, by its channels. */
export function NamedColour({ colour, index }: { colour: Rgba; index: number | undefined }): JSX.Element {
  const channels = (colour[3] < 255 ? ["RGBA", ...colour] : ["RGB", ...colour.slice(0, 3)]).join("\u00a0");
  return (
    <>
      <Swatch colour={colour} /> {index === undefined ? channels : `colour ${index}`}
    </>
  );
}
