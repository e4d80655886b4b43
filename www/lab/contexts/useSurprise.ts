import { useMemo, useState } from "preact/hooks";
import type { EncodeOptions, IndexedImage } from "../../lib/types.ts";
import { type Task, useTask } from "../../ui/useTask.ts";
import { Coder } from "../coder.ts";
import { pointAt } from "../shared/pixels.ts";
import type { Point } from "../state.ts";

/** A pixel is a surprise if it costs this much, or half as much as the dearest one. */
const SURPRISING_BITS = 7;

/** Returns the work, and a function that moves on to the next pixel after `point` that the method pays dearly for. */
export function useSurprise(
  image: IndexedImage,
  options: EncodeOptions,
  point: Point,
  onPick: (point: Point) => void,
): [Task<void>, () => void] {
  const known = useMemo((): { pixelBits?: Float32Array } => ({}), [JSON.stringify(options)]);
  // A request lapses when the options or the pixel change.
  const moment = useMemo(() => ({}), [known, point.x, point.y]);
  const [askedAt, setAskedAt] = useState<object>();
  const search = useTask(
    async (task) => {
      if (askedAt !== moment) return;
      known.pixelBits ??= (await new Coder(image, options, task).costMap()).pixelBits;
      const least = Math.min(
        SURPRISING_BITS,
        known.pixelBits.reduce((most, bits) => Math.max(most, bits)) / 2,
      );
      const now = point.y * image.width + point.x;
      const next = known.pixelBits.findIndex((bits, at) => at > now && bits >= least);
      onPick(pointAt(image, next >= 0 ? next : known.pixelBits.findIndex((bits) => bits >= least)));
    },
    [askedAt === moment && moment],
  );
  return [search, () => setAskedAt(moment)];
}
