import { IndexelError } from "./errors.ts";
import type { Bytes } from "./types.ts";

export async function readBytes(input: Bytes): Promise<Uint8Array> {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  // Not `instanceof`, which fails on values from another frame or a test runner's sandbox.
  const type = Object.prototype.toString.call(input).slice(8, -1);
  if (type.endsWith("ArrayBuffer")) return new Uint8Array(input as ArrayBuffer);
  if (type === "Blob" || type === "File") return new Uint8Array(await (input as Blob).arrayBuffer());
  throw new IndexelError(
    "invalid-input",
    `got ${type} for a file's bytes; pass a Uint8Array, ArrayBuffer or Blob`,
  );
}
