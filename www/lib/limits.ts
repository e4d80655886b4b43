import { IndexelError } from "./errors.ts";
import type { Limits } from "./types.ts";

/** The limits as the wasm functions take them. */
export type LimitList = [
  maxPixels: number,
  maxMetadataBytes: number,
  maxFrames: number,
  maxTotalPixels: number,
];

export function limitsOf(limits: Limits): LimitList {
  const names = ["maxPixels", "maxMetadataBytes", "maxFrames", "maxTotalPixels"] as const;
  return names.map((name) => {
    const { [name]: limit = Infinity } = limits;
    if (typeof limit === "number" && limit >= 0) return limit;
    throw new IndexelError("invalid-option", `${name} must be a number, 0 or more`);
  }) as LimitList;
}
