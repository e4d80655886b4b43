// The tasks of a worker that plays one animation: see ../frames.ts.

import type { LimitList } from "../limits.ts";
import type { Metadata, Rect } from "../types.ts";
import { decodeHere, nextFrame } from "./decoding.ts";
import { coloursOf } from "./forms.ts";
import { type Given, metadataOf, type Shape, wordsOf } from "./given.ts";
import type { Decoder } from "./host.ts";

/** What a frame changes. The first is the whole picture. */
export interface Patch extends Rect {
  /** The rectangle's RGBA, which replaces what is there. */
  data: Uint8Array<ArrayBuffer>;
  delay: number;
  bytes: number;
  /** Frames in the animation. */
  frames: number;
  /** Only with the first. */
  metadata?: Metadata;
}

export interface PlayingTasks {
  firstPatch(ixl: Uint8Array, limits: LimitList): Patch;
  nextPatch(): Patch;
}

let palette: Uint8Array;

function patchOf([pixels, shape]: Given): Patch {
  const [width, height, left, top, ticks, perSecond, frames, , bytes] = wordsOf<Shape>(shape);
  const data = palette.length ? coloursOf(pixels, palette) : pixels;
  return { left, top, width, height, data, delay: (ticks * 1000) / perSecond, bytes, frames };
}

export function playingTasks(wasm: Decoder): PlayingTasks {
  return {
    firstPatch(ixl, limits) {
      const given = decodeHere(wasm, ixl, limits);
      [, , palette] = given;
      return { ...patchOf(given), metadata: metadataOf(given) };
    },
    nextPatch: () => patchOf(nextFrame(wasm)),
  };
}
