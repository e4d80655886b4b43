import { messageOf } from "../../../lib/errors.ts";
import { type Footage, Reel } from "./reel.ts";

/** Browsers take a delay of 10 ms or less for 100. */
export function shownDelay(milliseconds: number): number {
  return milliseconds <= 10 ? 100 : milliseconds;
}

/** Plays and steps an animation on a canvas. The view only draws this, and calls its methods. */
export class Playback {
  /** The frame that is on the canvas, or on its way there. */
  frame = 0;
  /** What the frame on the canvas costs. */
  drawn: { frame: number; bytes: number } | undefined;
  error: string | undefined;
  readonly #reel: Reel;
  readonly #delays: number[];
  readonly #plays: number;
  readonly #canvas: HTMLCanvasElement;
  readonly #onChange: () => void;
  #drawing = Promise.resolve();
  /** Tells the running loop from those that were paused. */
  #run: symbol | undefined;
  #isClosed = false;

  constructor({ file, info }: Footage, canvas: HTMLCanvasElement, onChange: () => void) {
    this.#reel = new Reel(file);
    this.#delays = info.delays ?? [];
    this.#plays = info.plays || Infinity;
    this.#canvas = canvas;
    this.#onChange = onChange;
  }

  get isPlaying(): boolean {
    return this.#run !== undefined;
  }

  seek(frame: number): void {
    this.pause();
    void this.#show(frame);
  }

  pause(): void {
    this.#run = undefined;
    this.#onChange();
  }

  async play(): Promise<void> {
    const run = Symbol();
    this.#run = run;
    this.#onChange();
    const count = this.#delays.length;
    let [step, due] = [this.frame === count - 1 ? 0 : this.frame, performance.now()];
    while (this.#run === run) {
      await this.#show(step % count);
      // A late frame does not make the next ones hurry.
      due = Math.max(due + shownDelay(this.#delays[step % count] ?? 0), performance.now());
      await new Promise((resolve) => setTimeout(resolve, due - performance.now()));
      if (++step >= count * this.#plays && this.#run === run) this.pause();
    }
  }

  close(): void {
    [this.#run, this.#isClosed] = [undefined, true];
    void this.#drawing.then(() => this.#reel.close());
  }

  #show(frame: number): Promise<void> {
    this.frame = frame;
    this.#drawing = this.#drawing
      .then(() => this.#catchUp())
      .catch((error: unknown) => {
        [this.error, this.#run] = [messageOf(error), undefined];
      })
      .then(this.#onChange);
    return this.#drawing;
  }

  async #catchUp(): Promise<void> {
    while (this.drawn?.frame !== this.frame && !this.#isClosed && !this.error) {
      const frame = this.drawn && this.drawn.frame < this.frame ? this.drawn.frame + 1 : 0;
      const { left, top, width, height, data, bytes } = await this.#reel.patchAt(frame);
      if (data.length > 0) {
        const pixels = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
        this.#canvas.getContext("2d")?.putImageData(new ImageData(pixels, width, height), left, top);
      }
      this.drawn = { frame, bytes };
    }
  }
}
