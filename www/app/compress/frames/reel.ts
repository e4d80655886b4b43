import { readBytes } from "../../../lib/bytes.ts";
import { type Patch, patchesOf } from "../../../lib/frames.ts";
import type { Info, TaskOptions } from "../../../lib/index.ts";
import { fullEngine } from "../../../lib/pool/full.ts";

/** The patches of a long animation are kept up to here. Later ones are decoded again each time round. */
const KEPT_BYTES = 64e6;

/** An `.ixl` file of several frames or pages. */
export interface Footage {
  file: Blob;
  info: Info;
}

/** Adds each frame's share of an animation's bytes to `costs`, as it is decoded. */
export async function gatherCosts(ixl: Blob, costs: number[], task: TaskOptions): Promise<void> {
  for await (const { bytes } of patchesOf(fullEngine, await readBytes(ixl), task)) costs.push(bytes);
}

/** An animation's patches by number. The decoder only runs forwards, so going back starts it afresh. */
export class Reel {
  readonly #ixl: Blob;
  readonly #kept: Patch[] = [];
  #room = KEPT_BYTES;
  #stream: AsyncGenerator<Patch, void> | undefined;
  #next = 0;

  constructor(ixl: Blob) {
    this.#ixl = ixl;
  }

  /** Calls must not overlap. */
  async patchAt(frame: number): Promise<Patch> {
    let patch = this.#kept[frame];
    if (patch) return patch;
    if (!this.#stream || this.#next > frame) {
      this.close();
      this.#stream = patchesOf(fullEngine, await readBytes(this.#ixl));
    }
    const stream = this.#stream;
    do {
      patch = (await stream.next()).value as Patch;
      if (this.#next++ === this.#kept.length && patch.data.length <= this.#room) {
        this.#room -= patch.data.length;
        this.#kept.push(patch);
      }
    } while (this.#next <= frame);
    if (this.#next === patch.frames) this.close();
    return patch;
  }

  /** Ends the decoder's worker. */
  close(): void {
    void this.#stream?.return();
    [this.#stream, this.#next] = [undefined, 0];
  }
}
