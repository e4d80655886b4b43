// `<indexel-img>`: docs/embedding.md describes it. Every byte that it imports counts against the decoder's budget.

import { IndexelError } from "../lib/errors.ts";
import { loadFailure } from "../lib/fetchBytes.ts";
import type { LimitList } from "../lib/limits.ts";
import { decodeToPng } from "./img/decodeToPng.ts";
import { drawNow, preparePrinting } from "./img/printing.ts";
import { define, LoadingElement } from "./LoadingElement.ts";

const DEFAULT_MAX_PIXELS = 2 ** 25;
const DEFAULT_MAX_FRAMES = 10_000;
const DEFAULT_MAX_TOTAL_PIXELS = 2 ** 33;

// A page's own rules beat those for `:host`, just as they beat an `<img>`'s width and height attributes.
// Hidden overflow puts the baseline at the bottom edge, and keeps the alt text from stretching the box.
const CSS =
  ":host{display:inline-block;overflow:hidden;width:fit-content}:host([hidden]),canvas+*{display:none}" +
  "*{display:block;width:100%;height:100%;object-fit:inherit;object-position:inherit}" +
  "img:not([src]){opacity:0}[src='']{width:auto;height:auto}";

/** "Save image as" needs the address for as long as the image can be shown. */
const addresses = new FinalizationRegistry<string>(URL.revokeObjectURL);

function cssLength(attribute: string | null): string {
  return attribute ? attribute.replace(/\d$/, "$&px") : "";
}

/** Shows an `.ixl` file as `<img>` would show a PNG, or play a GIF. */
export class IndexelImgElement extends LoadingElement {
  static readonly observedAttributes: string[] = ["src", "loading", "alt", "width", "height", "fallback"];

  declare alt: string;
  /** The address of an ordinary image, which is fetched only if `src` cannot be shown. */
  declare fallback: string;
  readonly #image = new Image();
  readonly #root = this.attachShadow({ mode: "open" });
  #decoded = "";
  /** Stands in for the image, if the page is printed before that has loaded. */
  #printed: HTMLCanvasElement | undefined;

  constructor() {
    super();
    this.#root.append(this.#image);
    this.#image.addEventListener("load", () => this.update());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("beforeprint", this.#print);
  }

  disconnectedCallback(): void {
    removeEventListener("beforeprint", this.#print);
  }

  readonly #print = (): void => {
    if (this.complete || this.#printed?.parentNode) return;
    this.startNow?.();
    this.#printed = drawNow(this.src, this.#limits());
    if (this.#printed) this.#root.prepend(this.#printed);
  };

  /** As shown, in CSS pixels; or the attribute, while the element is not shown. */
  get width(): number {
    return this.#image.offsetWidth || Number(this.getAttribute("width")) || this.naturalWidth;
  }

  set width(pixels: number) {
    this.setAttribute("width", `${pixels}`);
  }

  get height(): number {
    return this.#image.offsetHeight || Number(this.getAttribute("height")) || this.naturalHeight;
  }

  set height(pixels: number) {
    this.setAttribute("height", `${pixels}`);
  }

  /** The image's own size once it is upright, or 0 until it has loaded. */
  get naturalWidth(): number {
    return this.#image.naturalWidth;
  }

  get naturalHeight(): number {
    return this.#image.naturalHeight;
  }

  protected override update(): void {
    const [width, height] = [this.getAttribute("width"), this.getAttribute("height")];
    this.#image.alt = this.alt;
    if (this.loading === "lazy") preparePrinting();
    // Unlike a style element, a sheet needs no exception in a Content-Security-Policy. It serves only the document
    // whose window made it, and the element may have moved.
    const view = this.ownerDocument.defaultView;
    if (!view) return;
    const sheet = new view.CSSStyleSheet();
    sheet.replaceSync(CSS);
    // The browser ignores a value that is not valid.
    Object.assign((sheet.cssRules[0] as CSSStyleRule).style, {
      width: cssLength(width) || "fit-content",
      height: cssLength(height),
      aspectRatio: `${this.naturalWidth || width}/${this.naturalHeight || height}`,
    });
    this.#root.adoptedStyleSheets = [sheet];
  }

  #limits(): LimitList {
    const limit = (name: string, usual: number): number => {
      const meta = document.querySelector<HTMLMetaElement>(`meta[name=indexel-${name}]`);
      const value = Number(this.getAttribute(name) ?? meta?.content ?? usual);
      if (value >= 0) return value;
      throw new IndexelError("invalid-option", `${name} must be a number, 0 or more`);
    };
    return [
      limit("max-pixels", DEFAULT_MAX_PIXELS),
      Infinity,
      limit("max-frames", DEFAULT_MAX_FRAMES),
      limit("max-total-pixels", DEFAULT_MAX_TOTAL_PIXELS),
    ];
  }

  protected override async show(src: string, signal: AbortSignal): Promise<void> {
    if (!src) return this.#display("");
    const showPng = (png: Blob): void => {
      signal.throwIfAborted();
      const address = URL.createObjectURL(png);
      addresses.register(this, address);
      this.#display(address);
      this.#decoded = address;
    };
    showPng(await decodeToPng(src, this.#limits(), { signal, onPreview: showPng }));
    await new Promise((resolve, reject) => {
      this.#image.onload = resolve;
      this.#image.onerror = () => reject(loadFailure(this.#decoded, "img-src needs blob:"));
    });
  }

  protected override showFailure(): void {
    this.#display(this.fallback);
  }

  /** With an empty address, the browser shows the alt text. */
  #display(address: string): void {
    URL.revokeObjectURL(this.#decoded);
    this.#printed?.remove();
    this.#image.src = address;
    this.update();
  }
}

define("indexel-img", IndexelImgElement);

declare global {
  interface HTMLElementTagNameMap {
    "indexel-img": IndexelImgElement;
  }
}
