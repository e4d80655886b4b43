// A browser prints as soon as `beforeprint` has been handled, and waits for no promise or worker. So an image that
// has not loaded by then is fetched, decoded and drawn on the spot.

import { isScreenFile } from "../../lib/header.ts";
import type { LimitList } from "../../lib/limits.ts";
import mixUrl from "../../lib/wasm/mix/indexel-mix.wasm?url&no-inline";
import screenUrl from "../../lib/wasm/screen/indexel-screen.wasm?url&no-inline";
import type * as Worker from "./worker.ts";
import workerUrl from "./worker.ts?worker&url";

let draw: typeof Worker.draw | undefined;

/** The workers' script has the decoder's host, so printing adds no file. */
export function preparePrinting(): void {
  import(/* @vite-ignore */ workerUrl).then((worker: typeof Worker) => ({ draw } = worker), console.warn);
}

function fetchNow(url: string): Uint8Array<ArrayBuffer> {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  // A request that blocks gives only text. In this encoding, each letter's low byte is the file's.
  request.overrideMimeType("text/plain;charset=x-user-defined");
  request.send();
  return Uint8Array.from(request.responseText, (letter) => letter.charCodeAt(0));
}

/** Gives nothing until `preparePrinting` is done. */
export function drawNow(url: string, limits: LimitList): HTMLCanvasElement | undefined {
  const ixl = draw && fetchNow(url);
  return ixl && draw?.(fetchNow(isScreenFile(ixl) ? screenUrl : mixUrl), ixl, limits);
}
