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
