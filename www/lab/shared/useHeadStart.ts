import type { Method } from "../../lib/types.ts";
import { useTask } from "../../ui/useTask.ts";
import { Coder, keepsCheckpoints } from "../coder.ts";
import type { PartProps } from "../state.ts";
import { optionsFor } from "./methodOptions.tsx";
import { subjectOf } from "./subject.ts";

/** Larger images are not worth a pass that may never be wanted. */
const MOST_PIXELS = 1 << 17;

/** Makes a model's checkpoints ahead of the click that is likely to need them. A failure is met again then. */
export function useHeadStart(props: PartProps, method: Method | undefined, inputs: readonly unknown[]): void {
  useTask((task) => {
    if (!method || !keepsCheckpoints(method) || props.image.indices.length > MOST_PIXELS) return undefined;
    return new Coder(subjectOf(props, method), optionsFor(method, props.state), task).pixelBits();
  }, inputs);
}
