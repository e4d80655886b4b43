export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array<ArrayBuffer>;
}

/** A picture as `<img>` shows it: upright, and in 8-bit sRGB. */
export interface BrowserPicture extends Pixels {
  /** Unknown where the format can be animated and the browser cannot count its frames. */
  frames: number | undefined;
  /** What the file holds, or may hold, and these pixels do not. */
  leftBehind: string[];
}

const SIGNATURES: [name: string, start: RegExp][] = [
  ["JPEG", /^\xff\xd8\xff/],
  ["WebP", /^RIFF.{4}WEBP/s],
  ["AVIF", /^.{4}ftypavi/s],
  ["HEIC", /^.{4}ftyphei/s],
  ["JPEG XL", /^(\xff\n|.{4}JXL )/s],
];

/** Names the format, if it is one that has no indices to lose, so that the browser may read it. */
export async function browserFormatOf(file: Blob): Promise<string | undefined> {
  const start = String.fromCharCode(...new Uint8Array(await file.slice(0, 12).arrayBuffer()));
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
}

/** Gives nothing if the browser cannot read the file either. */
export async function decodeInBrowser(
  file: Blob,
  frame: number,
  signal: AbortSignal,
): Promise<BrowserPicture | undefined> {
  const format = await browserFormatOf(file);
  if (!format) return undefined;
  signal.throwIfAborted();
  const worker = new Worker(new URL("./browser-decoder.worker.ts", import.meta.url), { type: "module" });
  return new Promise<BrowserPicture | undefined>((resolve, reject) => {
    worker.onmessage = (event) => resolve(event.data);
    worker.onerror = () => resolve(undefined);
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.postMessage([file, format, frame]);
  }).finally(() => worker.terminate());
}
