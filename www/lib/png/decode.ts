// From an `.ixl` file to a PNG on the calling thread, for where no worker can be started.

import { type LimitList, limitsOf } from "../limits.ts";
import { decodeHere } from "../worker/decoding.ts";
import { instantiateSmall } from "../worker/instantiate-small.ts";
import { type Deflate, pngChunks, toPng } from "./writing.ts";

/**
 * The PNG of a still image or a first page, or an animation's APNG. `module` is the small decoder that the header
 * names. Each call has an instance of its own, so calls may overlap and leave no memory behind.
 */
export async function decodeToPng(
  module: WebAssembly.Module,
  ixl: Uint8Array,
  limits: LimitList = limitsOf({}),
  deflate?: Deflate,
): Promise<Blob> {
  const wasm = instantiateSmall(module);
  return toPng(decodeHere(wasm, ixl, limits), wasm, deflate);
}

/** {@link decodeToPng} in parts. The first picture is decoded at once, and later frames as the parts are taken. */
export function decodeToPngChunks(
  module: WebAssembly.Module,
  ixl: Uint8Array,
  limits: LimitList = limitsOf({}),
  deflate?: Deflate,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  const wasm = instantiateSmall(module);
  return pngChunks(decodeHere(wasm, ixl, limits), wasm, deflate);
}
