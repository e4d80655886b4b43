import { codeOf } from "./errors.ts";
import { loadFailure } from "./fetchBytes.ts";
import type * as Full from "./full-decoder.ts";

export function loadFullDecoder(): Promise<typeof Full> {
  return import("./full-decoder.ts").catch((cause: unknown) => {
    throw loadFailure("indexel-full.js", cause);
  });
}

/** Takes a small decoder's failure. If that only lacked something, loads the full decoder. */
export function fallBack(error: unknown): Promise<typeof Full> {
  if (codeOf(error) !== "unsupported") throw error;
  return loadFullDecoder();
}
