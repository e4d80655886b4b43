import { IndexelError } from "./errors.ts";
import type { Limits } from "./types.ts";

/** The limits as the wasm functions take them. */
export function limitsOf({ maxPixels = Infinity, maxMetadataBytes = Infinity }: Limits): [number, number] {
  if ([maxPixels, maxMetadataBytes].every((limit) => typeof limit === "number" && limit >= 0)) {
    return [maxPixels, maxMetadataBytes];
  }
  throw new IndexelError("invalid-option", "maxPixels and maxMetadataBytes must be numbers, 0 or more");
}
