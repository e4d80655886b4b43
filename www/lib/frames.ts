// Decoding frames and pages, with any wasm build.

import { sequenceOf } from "./header.ts";
import { limitsOf } from "./limits.ts";
import type { Spawner } from "./pool/pool.ts";
import { openSession } from "./pool/session.ts";
import type { DecodeOptions, Frame, Metadata, RgbaImage } from "./types.ts";
import type { Patch, PlayingTasks } from "./worker/playing.ts";

export type { Patch };

/** What each frame of an animation changes. A worker of its own decodes one frame ahead. */
export async function* patchesOf(
  engine: Spawner,
  ixl: Uint8Array,
  options: DecodeOptions = {},
): AsyncGenerator<Patch, void> {
  const { signal, onProgress } = options;
  const session = openSession<PlayingTasks>(engine);
  try {
    let next = session.run("firstPatch", [ixl, limitsOf(options)], { signal });
    for (let done = 1, frames = 1; done <= frames; done++) {
      const patch = await next;
      signal?.throwIfAborted();
      frames = patch.frames;
      if (done < frames) next = handled(session.run("nextPatch", [], { signal }));
      onProgress?.(done / frames);
      yield patch;
    }
  } finally {
    session.close();
  }
}

/** For work that is started early, and may never be awaited. */
export function handled<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(() => {});
  return promise;
}

export function wholeFrame(image: RgbaImage, bytes: number): Frame {
  return {
    ...image,
    delay: 0,
    changed: { left: 0, top: 0, width: image.width, height: image.height },
    bytes,
  };
}

/** The frames of an animation, or a still image as its one frame. */
export async function* framesOn(
  engine: Spawner,
  ixl: Uint8Array,
  options: DecodeOptions,
  decodeStill: () => Promise<RgbaImage>,
): AsyncGenerator<Frame, void> {
  if (sequenceOf(ixl) !== "animation") return yield wholeFrame(await decodeStill(), ixl.length);
  let shown: RgbaImage | undefined;
  for await (const { data, metadata, delay, bytes, frames, ...changed } of patchesOf(engine, ixl, options)) {
    const { left, top, width, height } = changed;
    if (!shown) shown = { width, height, data, metadata: metadata as Metadata };
    else {
      for (let y = 0; y < height; y++) {
        shown.data.set(
          data.subarray(y * width * 4, (y + 1) * width * 4),
          ((top + y) * shown.width + left) * 4,
        );
      }
    }
    // The caller may keep or change what it is given.
    yield { ...shown, data: shown.data.slice(), delay, changed, bytes };
  }
}
