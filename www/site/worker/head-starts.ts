/** An answer that its page has not asked for by then is no longer trusted. */
const LIFE_MS = 10_000;

type Answer = Promise<Response | undefined>;

/** Answers that were begun before their page asked for them. Each is given once. */
export class HeadStarts {
  readonly #answers = new Map<string, Answer>();

  /** A page that is redirected arrives twice, and its answers are begun once. */
  begin(key: string, start: () => Answer): Promise<unknown> {
    const answer = this.#answers.get(key) ?? start();
    this.#answers.set(key, answer);
    setTimeout(() => this.drop(key), LIFE_MS);
    return answer.catch(() => {});
  }

  take(key: string): Answer | undefined {
    const answer = this.#answers.get(key);
    this.#answers.delete(key);
    return answer;
  }

  /** An open body would keep the browser from replacing its copy. */
  drop(key: string): void {
    this.take(key)
      ?.then((unused) => unused?.body?.cancel())
      .catch(() => {});
  }
}
