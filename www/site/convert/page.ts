import { parse, parseFragment, type DefaultTreeAdapterTypes as Tree } from "parse5";
import { LOADER } from "../layout.ts";

/** Browsers look this far for a `<meta>` that names the encoding. */
const PRESCAN_BYTES = 1024;
/** ISO 2022 writes Japanese with ASCII's own bytes, between escapes. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the escape is what is looked for
const ESCAPED_RUN = /\x1b(?:\$|\(I)[^\x1b\n]*/g;
/** Parts of a page in which an `<img>` may never be fetched. */
const DOUBTFUL_PART = /<!--.*?(?:-->|$)|<(script|noscript|template|textarea|picture)\b.*?(?:<\/\1|$)/gis;
const IMAGE_TAG = /<img\s[^<>]*>/gi;
/** Only a page's first images are of interest. */
const MOST_IMAGE_TAGS = 20;

/** How a page's characters lie in its bytes. One byte stands for every encoding that agrees with ASCII on markup. */
interface Coding {
  mark: number;
  unit: 1 | 2;
  isBigEndian: boolean;
}

function codingOf(bytes: Buffer): Coding {
  const start = bytes.toString("hex", 0, 3);
  const mark = start === "efbbbf" ? 3 : /^(fffe|feff)/.test(start) ? 2 : 0;
  // XML in UTF-16 may do without the mark.
  return {
    mark,
    unit: /^(fffe|feff|3c00|003c)/.test(start) ? 2 : 1,
    isBigEndian: /^(feff|003c)/.test(start),
  };
}

const blank = (text: string): string => " ".repeat(text.length);

/** A text in which the HTML parser finds the page's markup, with each character in its place. */
function markupOf(bytes: Buffer, { mark, unit, isBigEndian }: Coding, isXml: boolean): string {
  let text: string;
  if (unit === 1) {
    text = bytes.toString("latin1", mark).replace(ESCAPED_RUN, (run) => "x".repeat(run.length));
  } else {
    const units = Buffer.from(bytes.subarray(mark, bytes.length - (bytes.length % 2)));
    text = (isBigEndian ? units.swap16() : units).toString("utf16le");
  }
  if (!isXml) return text;
  // To the HTML parser these would stay open, so they are shown to it as an element that is always empty.
  return text
    .replace(/<!\[CDATA\[.*?\]\]>/gs, blank)
    .replace(/<(script|style|title|noscript)\b(?=[^<>]*\/>)/g, (start) => "<link".padEnd(start.length));
}

function childrenOf(parent: Tree.ParentNode | undefined, name?: string): Tree.Element[] {
  return (parent?.childNodes ?? []).filter(
    (node): node is Tree.Element => "tagName" in node && (!name || node.tagName === name),
  );
}

function attribute({ attrs }: Tree.Element, name: string): string | undefined {
  return attrs.find((attribute) => attribute.name === name)?.value;
}

function inlineScriptsIn(parent: Tree.ParentNode): string[] {
  const scripts: string[] = [];
  const elements = childrenOf(parent);
  for (const element of elements) {
    const [text] = element.childNodes;
    const isCode = /^(module|.*script)?$/i.test(attribute(element, "type") ?? "");
    if (element.tagName === "script" && isCode && text && "value" in text) scripts.push(text.value);
    for (const child of childrenOf(element)) elements.push(child);
  }
  return scripts;
}

/** An HTML or XHTML file, parsed as a browser would, and edited without a change to any other byte. */
export class Page {
  readonly #bytes: Buffer;
  readonly #isXml: boolean;
  readonly #coding: Coding;
  readonly #markup: string;
  readonly #document: Tree.Document;
  readonly #html: Tree.Element;
  readonly #head: Tree.Element | undefined;

  constructor(bytes: Buffer, isXml: boolean) {
    this.#bytes = bytes;
    this.#isXml = isXml;
    this.#coding = codingOf(bytes);
    this.#markup = markupOf(bytes, this.#coding, isXml);
    // The head is all that matters, unless what looks like the body's start is in a comment or a script.
    const opening = /<body\b[^>]*>/i.exec(this.#markup);
    const read = (end?: number): Tree.Document =>
      parse(this.#markup.slice(0, end), { sourceCodeLocationInfo: true });
    const start = opening && read(opening.index + opening[0].length);
    const isEnough = start && childrenOf(childrenOf(start)[0], "body")[0]?.sourceCodeLocation;
    this.#document = isEnough ? start : read();
    this.#html = childrenOf(this.#document)[0] as Tree.Element;
    this.#head = childrenOf(this.#html, "head")[0];
  }

  /** Each Content-Security-Policy in its `<meta>` tags. */
  get policies(): string[] {
    return this.#pragmas("content-security-policy").map((meta) => attribute(meta, "content") ?? "");
  }

  /** Its inline scripts, if it mentions `word` at all. */
  scriptsWith(word: string): string[] {
    if (!this.#markup.includes(word)) return [];
    return this.#isXml ? [this.#bytes.toString("latin1")] : inlineScriptsIn(parse(this.#markup));
  }

  /** The addresses of the first images that a browser will fetch at once. To be quick, it may miss some. */
  get eagerImages(): string[] {
    if (this.#base()) return [];
    const tags = this.#markup.replace(DOUBTFUL_PART, "").match(IMAGE_TAG) ?? [];
    const bytes = Buffer.from(
      tags.slice(0, MOST_IMAGE_TAGS).join(""),
      this.#coding.unit === 1 ? "latin1" : "utf8",
    );
    return childrenOf(parseFragment(bytes.toString()))
      .filter((image) => !attribute(image, "srcset") && attribute(image, "loading")?.toLowerCase() !== "lazy")
      .flatMap((image) => attribute(image, "src") ?? []);
  }

  /** The page as it was before any conversion. */
  withoutLoader(): Page {
    const place = this.#loader()?.sourceCodeLocation;
    return place ? this.#spliced(place.startOffset, place.endOffset, "").withoutLoader() : this;
  }

  /** The page with the loader from `folder`, which is percent-encoded; or the reason that it should not have it. */
  withLoader(folder: string): Page | string {
    const page = this.withoutLoader();
    if (page !== this) return page.withLoader(folder);
    if (this.#html.attrs.some(({ name }) => /^(amp|⚡|\xe2\x9a\xa1)/.test(name)))
      return "AMP allows no script";
    const isRedirect = (meta: Tree.Element): boolean => /^\s*0\s*[;,]/.test(attribute(meta, "content") ?? "");
    if (this.#pragmas("refresh").some(isRedirect)) return "it only redirects";
    const at = this.#placeForLoader();
    if (at === undefined) return "it is a fragment, not a whole page";

    // The worker must hear of the page before it hears of the page's images.
    const tag = `<script src="${folder}${LOADER}" async="" fetchpriority="high"></script>`;
    const edited = this.#spliced(at, at, tag);
    if (edited.#loader()?.sourceCodeLocation?.startOffset !== at)
      return "its markup has no safe place for the script";
    if (this.#encodingEnd() <= PRESCAN_BYTES && edited.#encodingEnd() > PRESCAN_BYTES) {
      return "the script would put its encoding out of a browser's reach";
    }
    return edited;
  }

  get bytes(): Buffer {
    return this.#bytes;
  }

  #loader(): Tree.Element | undefined {
    return childrenOf(this.#head, "script").find(
      (script) => attribute(script, "src")?.split("/").at(-1) === LOADER && script.sourceCodeLocation?.endTag,
    );
  }

  #base(): Tree.Element | undefined {
    return childrenOf(this.#head, "base").find((base) => attribute(base, "href") !== undefined);
  }

  #pragmas(name: string): Tree.Element[] {
    return childrenOf(this.#head, "meta").filter(
      (meta) => attribute(meta, "http-equiv")?.toLowerCase() === name,
    );
  }

  #encodingEnd(): number {
    const named = childrenOf(this.#head, "meta").find((meta) => attribute(meta, "charset") !== undefined);
    const meta = this.#coding.mark ? undefined : (named ?? this.#pragmas("content-type")[0]);
    return meta?.sourceCodeLocation?.endOffset ?? 0;
  }

  /** Last in the head, where it moves nothing; but before a `<base>`, which would redirect its address. */
  #placeForLoader(): number | undefined {
    const opened = this.#head?.sourceCodeLocation?.startTag;
    const isEmptyXml = this.#isXml && (!opened || this.#markup[opened.endOffset - 2] === "/");
    const doctype = this.#document.childNodes.find(({ nodeName }) => nodeName === "#documentType");
    const [html, body] = [this.#html, childrenOf(this.#html)[1]].map(
      (element) => element?.sourceCodeLocation,
    );
    const isWhole = doctype || html || opened || body || childrenOf(this.#head, "title").length > 0;
    if (!isWhole || isEmptyXml) return undefined;
    return (
      this.#base()?.sourceCodeLocation?.startOffset ??
      childrenOf(this.#head).at(-1)?.sourceCodeLocation?.endOffset ??
      (opened ?? html?.startTag ?? doctype?.sourceCodeLocation)?.endOffset ??
      body?.startOffset
    );
  }

  #spliced(start: number, end: number, ascii: string): Page {
    const { mark, unit, isBigEndian } = this.#coding;
    const inserted = Buffer.from(ascii, unit === 1 ? "latin1" : "utf16le");
    const parts = [
      this.#bytes.subarray(0, mark + start * unit),
      isBigEndian ? inserted.swap16() : inserted,
      this.#bytes.subarray(mark + end * unit),
    ];
    return new Page(Buffer.concat(parts), this.#isXml);
  }
}
