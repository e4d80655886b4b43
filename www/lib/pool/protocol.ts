import type { ErrorCode } from "../errors.ts";

/** A worker is sent the compiled module once, and then one call at a time. */
export type Request = { module: WebAssembly.Module } | { task: string; args: unknown[] };

/** Any number of progress reports, then a value or an error. */
export type Reply =
  | { progress: number }
  | { value: unknown; memoryBytes: number }
  | { code: ErrorCode; message: string; memoryBytes: number };

/** Node's own modules, reached in a way that bundlers for the browser leave alone. */
export const nodeModule = globalThis.process?.getBuiltinModule as typeof process.getBuiltinModule | undefined;
