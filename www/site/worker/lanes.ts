/** Lets so many jobs run at once. The rest wait in order of arrival. */
export class Lanes {
  readonly #count: number;
  readonly #waiting: (() => void)[] = [];
  readonly #whenIdle: (() => void)[] = [];
  #running = 0;

  constructor(count: number) {
    this.#count = count;
  }

  async run<Result>(job: (hasWaited: boolean) => Promise<Result>): Promise<Result> {
    const waits = this.#running === this.#count;
    if (waits) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    else this.#running++;
    try {
      return await job(waits);
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else if (--this.#running === 0) for (const resolve of this.#whenIdle.splice(0)) resolve();
    }
  }

  /** Resolves once no job runs. */
  async idle(): Promise<void> {
    if (this.#running > 0) await new Promise<void>((resolve) => this.#whenIdle.push(resolve));
  }
}
