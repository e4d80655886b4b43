// `<indexel-img>`: docs/embedding.md describes it. Every byte that it imports counts against the decoder's budget.

import { loadFailure } from "../lib/fetchBytes.ts";
import { decodeToPng } from "./img/decodeToPng.ts";
import { define, LoadingElement } from "./LoadingElement.ts";

const DEFAULT_MAX_PIXELS = 2 ** 25;

// A page's own rules beat those for `:host`, just as they beat an `<img>`'s width and height attributes.
// Hidden overflow puts the baseline at the bottom edge, and keeps the alt text from stretching the box.
const CSS =
  ":host{display:inline-block;overflow:hidden}:host([hidden]){display:none}" +
  "img{display:block;width:100%;height:100%;object-fit:inherit;object-position:inherit}" +
  "img:not([src]){opacity:0}[src='']{width:auto;height:auto}";

/** "Save image as" needs the address for as long as the image can be shown. */
const addresses = new FinalizationRegistry<string>(URL.revokeObjectURL);

function cssLength(attribute: string | null): string {
  return attribute ? attribute.replace(/\d$/, "$&px") : "";
}

/** Shows an `.ixl` file as `<img>` would show a PNG. */
export class IndexelImgElement extends LoadingElement {
  static readonly observedAttributes: string[] = ["src", "loading", "alt", "width", "height", "fallback"];

  declare alt: string;
  /** The address of an ordinary image, which is fetched only if `src` cannot be shown. */
  declare fallback: string;
  readonly #image = new Image();
  readonly #box: CSSStyleDeclaration;
  #decoded = "";

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    // Unlike a style element, this needs no exception in a Content-Security-Policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(CSS);
    this.#box = (sheet.cssRules[0] as CSSStyleRule).style;
    root.adoptedStyleSheets = [sheet];
    root.append(this.#image);
    this.#image.addEventListener("load", () => this.update());
  }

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
    // The browser ignores a value that is not valid, so each is cleared first.
    Object.assign(
      this.#box,
      { width: "fit-content", height: "", aspectRatio: "" },
      {
        width: cssLength(width) || "fit-content",
        height: cssLength(height),
        aspectRatio: `${this.naturalWidth || width}/${this.naturalHeight || height}`,
      },
    );
  }

  protected override async show(src: string, signal: AbortSignal): Promise<void> {
    if (!src) return this.#display("");
    const limit =
      this.getAttribute("max-pixels") ??
      document.querySelector<HTMLMetaElement>("meta[name=indexel-max-pixels]")?.content;
    const png = await decodeToPng(src, Number(limit ?? DEFAULT_MAX_PIXELS), signal);
    signal.throwIfAborted();
    const address = URL.createObjectURL(png);
    addresses.register(this, address);
    this.#display(address);
    this.#decoded = address;
    await new Promise((resolve, reject) => {
      this.#image.onload = resolve;
      this.#image.onerror = () => reject(loadFailure(address, "img-src needs blob:"));
    });
  }

  protected override showFailure(): void {
    this.#display(this.fallback);
  }

  /** With an empty address, the browser shows the alt text. */
  #display(address: string): void {
    URL.revokeObjectURL(this.#decoded);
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
