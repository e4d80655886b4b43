import type { JSX } from "preact";
import type { Offset } from "../reports.ts";
import type { AnyRaster } from "../shared/pixels.ts";
import type { Point } from "../state.ts";
import { describe } from "../templates/offsets.ts";
import { CloseUp } from "./CloseUp.tsx";

interface Props {
  raster: AnyRaster;
  point: Point;
  copied: Offset;
  onPick(point: Point): void;
}

/** The chosen pixel's surroundings, beside those of the pixel that `screen` would copy. */
export function Likeness({ point, copied, ...shared }: Props): JSX.Element {
  const source = { x: point.x + copied[0], y: point.y + copied[1] };
  return (
    <div class="lab-likeness">
      <CloseUp
        {...shared}
        title="Source"
        point={source}
        offsets={[]}
        asSource={`Pixel ${source.x}, ${source.y}: ${describe(copied)}.`}
      />
      <CloseUp {...shared} title="Copy" point={point} offsets={[]} />
      <p class="lab-note">
        screen searches the decoded pixels for a place whose surroundings look like this one’s, or like their
        mirror image. The closer the likeness, the surer it is of the copy.
      </p>
    </div>
  );
}
