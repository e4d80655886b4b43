export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array<ArrayBuffer>;
}

export interface BrowserPicture extends Pixels {
  /** Unknown where the format can be animated and the browser cannot count its frames. */
  frames: number | undefined;
}

/** Gives nothing if the browser cannot read the file either. */
export function decodeInBrowser(
  file: Blob,
  frame: number,
  signal: AbortSignal,
): Promise<BrowserPicture | undefined> {
  const worker = new Worker(new URL("./browser-decoder.worker.ts", import.meta.url), { type: "module" });
  return new Promise<BrowserPicture | undefined>((resolve, reject) => {
    worker.onmessage = (event) => resolve(event.data);
    worker.onerror = () => resolve(undefined);
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.postMessage([file, frame]);
  }).finally(() => worker.terminate());
}
