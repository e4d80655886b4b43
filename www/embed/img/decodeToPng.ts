import { fallBack } from "../../lib/fallback.ts";
import { fetchBytes } from "../../lib/fetchBytes.ts";
import { isScreenFile } from "../../lib/header.ts";
import type { LimitList } from "../../lib/limits.ts";
import { Engine } from "../../lib/pool/engine.ts";
import { type CallOptions, Pool } from "../../lib/pool/pool.ts";
import { decodeStriped } from "../../lib/pool/stripes.ts";
import mixUrl from "../../lib/wasm/mix/indexel-mix.wasm?url&no-inline";
import screenUrl from "../../lib/wasm/screen/indexel-screen.wasm?url&no-inline";
import type { Tasks } from "./worker.ts";
import workerUrl from "./worker.ts?worker&url";

// A page's images are soon shown, so no worker is kept.
const mixPool = new Pool<Tasks>(new Engine(mixUrl, workerUrl), 0);
const screenPool = new Pool<Tasks>(new Engine(screenUrl, workerUrl), 0);

/** Fetches an `.ixl` file and turns it into a PNG or APNG, off the main thread. */
export async function decodeToPng(url: string, limits: LimitList, options: CallOptions): Promise<Blob> {
  const ixl = await fetchBytes(url, options.signal);
  return decodeStriped<Promise<Blob>>(
    isScreenFile(ixl) ? screenPool : mixPool,
    ixl,
    "png",
    limits,
    options,
  ).catch(async (error: unknown) => (await fallBack(error)).decodeToPng(ixl, limits, options));
}
