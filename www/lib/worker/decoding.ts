import type { LimitList } from "../limits.ts";
import { NEXT_FRAME, WHOLE } from "../pool/steps.ts";
import type { DecodingTasks, Form } from "../pool/stripes.ts";
import { type Given, wordsOf } from "./given.ts";
import { type Decoder, exchange } from "./host.ts";

/** Takes a still image or an animation's first frame. `nextFrame` then gives each later one's pixels and shape. */
export type Present<Image> = (given: Given, wasm: Decoder, form: Form) => Image;

export function nextFrame(wasm: Decoder): Given {
  return exchange(wasm, NEXT_FRAME, []);
}

/** The decoding steps, with each image passed through `present` before it leaves the worker. */
export function decodingTasks<Image>(wasm: Decoder, present: Present<Image>): DecodingTasks<Image> {
  return {
    takeStep(ixl, form, limits, step, first = 0, end = 0, joined) {
      const given = exchange(wasm, step, [ixl, joined], first, end, ...limits);
      // Stripes that were finished by themselves stay out of the wasm's memory.
      given[0] ??= joined as Uint8Array<ArrayBuffer>;
      return given[6] ? wordsOf(given[6]) : given[1] ? present(given, wasm, form) : given[0];
    },
  };
}

/** Decodes the first picture, whatever its stripes. */
export function decodeHere(wasm: Decoder, ixl: Uint8Array, limits: LimitList): Given {
  return exchange(wasm, WHOLE, [ixl], 0, 0, ...limits);
}
