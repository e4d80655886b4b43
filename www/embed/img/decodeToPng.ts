import { IndexelError } from "../../lib/errors.ts";
import { fallBack } from "../../lib/fallback.ts";
import { fetchBytes } from "../../lib/fetchBytes.ts";
import { isScreenFile } from "../../lib/header.ts";
import { Engine } from "../../lib/pool/engine.ts";
import { Pool } from "../../lib/pool/pool.ts";
import { decodeStriped } from "../../lib/pool/stripes.ts";
import mixUrl from "../../lib/wasm/mix/indexel-mix.wasm?url&no-inline";
import screenUrl from "../../lib/wasm/screen/indexel-screen.wasm?url&no-inline";
import type { Tasks } from "./worker.ts";
import workerUrl from "./worker.ts?worker&url";

// A page's images are soon shown, so no worker is kept.
const mixPool = new Pool<Tasks>(new Engine(mixUrl, workerUrl), 0);
const screenPool = new Pool<Tasks>(new Engine(screenUrl, workerUrl), 0);

/** Fetches an `.ixl` file and turns it into a PNG, off the main thread. */
export async function decodeToPng(url: string, maxPixels: number, signal: AbortSignal): Promise<Blob> {
  if (!(maxPixels >= 0)) throw new IndexelError("invalid-option", "max-pixels must be a number, 0 or more");
  const ixl = await fetchBytes(url, signal);
  const pool = isScreenFile(ixl) ? screenPool : mixPool;
  const options = { maxPixels, signal };
  return decodeStriped<Promise<Blob>>(pool, ixl, "stored", [maxPixels, Infinity], options).catch(
    async (error: unknown) => pool.run("toPng", [await fallBack(error, ixl, options, "stored")], options),
  );
}
