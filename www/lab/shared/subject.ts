// Which method a part shows, and which image that method is given.

import { METHODS } from "../../lib/methods.ts";
import type { AnyImage, Method } from "../../lib/types.ts";
import type { Choices, PartProps } from "../state.ts";

export function takesTrueColour(method: Method): boolean {
  return METHODS.some(({ name, takesRgba }) => name === method && takesRgba);
}

export function subjectOf({ image, trueColour }: PartProps, method: Method): AnyImage {
  return trueColour && takesTrueColour(method) ? trueColour : image;
}

export function methodOf({ state, trueColour }: PartProps): Choices["method"] {
  return state.method || (trueColour ? "screen" : "ppm");
}

export function modelOf({ state, trueColour }: PartProps): Choices["model"] {
  return state.model || (trueColour ? "screen" : "ppm");
}
