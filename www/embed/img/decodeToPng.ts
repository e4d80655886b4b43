import { codeOf, IndexelError } from "../../lib/errors.ts";
import { fetchBytes, loadFailure } from "../shared/fetchBytes.ts";
import { loadModule, MAX_WORKERS, run } from "./queue.ts";

/** Fetches an `.ixl` file and turns it into a PNG, off the main thread. */
export async function decodeToPng(url: string, maxPixels: number, signal: AbortSignal): Promise<Blob> {
  if (!(maxPixels >= 0)) throw new IndexelError("invalid-option", "max-pixels must be a number, 0 or more");
  const [ixl] = await Promise.all([fetchBytes(url, signal), loadModule()]);
  const stripes = await run(signal, "start", ixl, maxPixels).catch(async (error: unknown) => {
    if (codeOf(error) !== "unsupported") throw error;
    const { decode } = await import("../../lib/full-decoder.ts").catch((cause: unknown) => {
      throw loadFailure("indexel-full.js", cause);
    });
    return run(signal, "toPng", await decode(ixl, { maxPixels, signal }));
  });
  if (typeof stripes !== "number") return stripes;

  const step = Math.ceil(stripes / MAX_WORKERS);
  const parts = [];
  for (let first = 0; first < stripes; first += step) {
    parts.push(run(signal, "decodeStripes", ixl, first, Math.min(first + step, stripes)));
  }
  return run(signal, "finish", ixl, await Promise.all(parts));
}
