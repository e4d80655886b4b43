// `<indexel-lab>`: one part of the site's lab, or one figure of its course, for course notes. docs/embedding.md describes it.

import { render } from "preact";
import { type Opened, openImage } from "../lab/openImage.ts";
import { fetchBytes } from "../lib/fetchBytes.ts";
import { define, LoadingElement } from "./LoadingElement.ts";
import { readWithBrowser } from "./lab/readWithBrowser.ts";
import { View } from "./lab/View.tsx";

/** Shows one teaching view of an image file or an `.ixl` file. */
export class IndexelLabElement extends LoadingElement {
  static readonly observedAttributes: string[] = ["src", "loading", "view", "figure", "settings", "bare"];

  /** `bitplanes` (the default), `cost`, `contexts`, `templates` or `arithmetic`. */
  declare view: string;
  /** A figure of the course, such as `ladder`, to show in place of a view. */
  declare figure: string;
  /** Where the view starts, in the keys of a link to the lab: `order=3&x=100&y=104`. */
  declare settings: string;
  readonly #root = this.attachShadow({ mode: "open" });
  #opened: Opened | undefined;
  #failure: string | undefined;

  /** Whether a view is shown without its explanation. */
  get bare(): boolean {
    // A property that was set before the element was defined arrives as text.
    return (this.getAttribute("bare") ?? "false") !== "false";
  }

  set bare(isBare: boolean) {
    this.toggleAttribute("bare", isBare);
  }

  protected override update(): void {
    // The styles attach themselves to the shadow root that they find in the document.
    if (!this.isConnected) return;
    const { src, view, figure, settings, bare } = this;
    const props = {
      hasSource: src !== "",
      view,
      figure,
      settings,
      isBare: bare,
      opened: this.#opened,
      failure: this.#failure,
    };
    // The key starts the reader's choices afresh when the page changes what they apply to.
    render(<View key={JSON.stringify([src, view, figure, settings])} {...props} />, this.#root);
  }

  protected override async show(src: string, signal: AbortSignal): Promise<void> {
    this.#set(undefined);
    if (!src) return;
    const opened = await openImage(new Blob([await fetchBytes(src, signal)]), { signal }, readWithBrowser);
    signal.throwIfAborted();
    this.#set(opened);
  }

  protected override showFailure(error: Error): void {
    this.#set(undefined, error.message);
  }

  #set(opened: Opened | undefined, failure?: string): void {
    this.#opened = opened;
    this.#failure = failure;
    this.update();
  }
}

define("indexel-lab", IndexelLabElement);

declare global {
  interface HTMLElementTagNameMap {
    "indexel-lab": IndexelLabElement;
  }
}
