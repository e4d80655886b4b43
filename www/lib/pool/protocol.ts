import type { ErrorCode } from "../errors.ts";

/** A worker is sent one call at a time. The module is compiled once, and shared rather than copied. */
export type Request = [module: WebAssembly.Module, task: string, args: unknown[]];

/** Any number of fractions done and previews, then a value or an error. */
export type Reply =
  number | Blob | [memoryBytes: number, value: unknown, error?: [code: ErrorCode, message: string]];
