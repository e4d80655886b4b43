// What both elements take from `<img>`: `src`, `loading`, `complete`, and the `load` and `error` events.

/** Decoding takes time, so a lazy element starts well before it scrolls into view. */
const LAZY_MARGIN = "1000px";

/** A server that renders pages may import the elements, and has no DOM. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

export abstract class LoadingElement extends Base {
  /** The file's address, as written in the attribute. */
  declare src: string;
  /** With `"lazy"`, nothing is fetched until the element nears the viewport. */
  declare loading: string;
  #request: AbortController | undefined;
  /** Ends a lazy element's wait. */
  protected startNow?(): void;

  /** Whether the element has finished with its present `src`, in success or failure. */
  get complete(): boolean {
    return !this.#request;
  }

  /** Shows the file at `src`, or no file if it is empty. Must change nothing once `signal` is aborted. */
  protected abstract show(src: string, signal: AbortSignal): Promise<void>;
  protected abstract showFailure(error: Error): void;
  /** Follows a change in the other attributes. */
  protected abstract update(name?: string): void;

  attributeChangedCallback(name: string): void {
    if (name === "src") this.#load();
    if (name === "loading" && this.loading !== "lazy") this.startNow?.();
    this.update(name);
  }

  connectedCallback(): void {
    // A property that was set before the element was defined hides the accessor.
    for (const name of (this.constructor as ElementClass).observedAttributes) {
      const early = Object.getOwnPropertyDescriptor(this, name);
      if (early && Reflect.deleteProperty(this, name)) this.setAttribute(name, early.value);
    }
    this.update();
  }

  async #load(): Promise<void> {
    this.#request?.abort();
    this.startNow?.();
    this.#request = new AbortController();
    const { signal } = this.#request;
    const { src } = this;
    let event = new Event("load");
    try {
      // Lets the script that set `src` set the other attributes too.
      await 0;
      if (src && this.loading === "lazy" && !signal.aborted) await this.#nearViewport();
      signal.throwIfAborted();
      await this.show(src, signal);
    } catch (caught) {
      if (signal.aborted) return;
      const error = caught as Error;
      console.warn(this, error);
      this.showFailure(error);
      event = new ErrorEvent("error", { error, message: error.message });
    }
    if (signal.aborted) return;
    this.#request = undefined;
    if (src) this.dispatchEvent(event);
  }

  #nearViewport(): Promise<void> {
    return new Promise((resolve) => {
      const start = (): void => resolve(observer.disconnect());
      const observer = new IntersectionObserver(
        (entries) => entries.some((entry) => entry.isIntersecting) && start(),
        // The newer margin applies to scrolling boxes as well as to the viewport. The two would add up.
        { ["scrollMargin" in IntersectionObserver.prototype ? "scrollMargin" : "rootMargin"]: LAZY_MARGIN },
      );
      observer.observe(this);
      this.startNow = start;
    });
  }
}

type ElementClass = CustomElementConstructor & { observedAttributes: string[] };

/** Gives each observed attribute a property, and defines the element unless another copy of the script has. */
export function define(tag: string, element: ElementClass): void {
  for (const name of element.observedAttributes) {
    if (name in element.prototype) continue;
    Object.defineProperty(element.prototype, name, {
      get(this: Element): string {
        return this.getAttribute(name) ?? "";
      },
      set(this: Element, value: string): void {
        this.setAttribute(name, value);
      },
    });
  }
  if (globalThis.customElements && !customElements.get(tag)) customElements.define(tag, element);
}
