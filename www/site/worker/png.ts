import { limitsOf } from "../../lib/limits.ts";
import { compress, type Deflate, pngChunks } from "../../lib/png/writing.ts";
import { decodeHere } from "../../lib/worker/decoding.ts";
import type { Decoder } from "../../lib/worker/host.ts";
import { instantiateSmall } from "../../lib/worker/instantiate-small.ts";
import { deflateQuickly } from "./deflate.ts";

type Bytes = Uint8Array<ArrayBuffer>;

/** Past this much of a PNG, memory matters more than time. */
const QUICK_BYTES = 1 << 25;
/** An animation that takes longer starts to play while the rest is decoded. */
const WAIT_MS = 200;
/** The worker has one thread, and other requests wait for it. */
const TURN_MS = 25;
/** An instance's memory never shrinks, so one that has grown past this is not used again. */
const SPARE_BYTES = 1 << 25;

/** Fresh memory adds a tenth to the time of decoding. */
const spares = new WeakMap<WebAssembly.Module, Decoder>();

export interface Png {
  /** What to answer with. A stream can be read only once. */
  body: Blob | ReadableStream<Bytes>;
  whole: Promise<Blob>;
}

function deflaterOfOnePng(): Deflate {
  let total = 0;
  return (bytes) => {
    if (total > QUICK_BYTES) return compress(bytes);
    const stream = deflateQuickly(bytes);
    total += stream.length;
    return stream;
  };
}

/** Rejects unless the first picture decodes. `signal` stops the decoding of later frames. */
export async function toPng(module: WebAssembly.Module, ixl: Uint8Array, signal: AbortSignal): Promise<Png> {
  const wasm = spares.get(module) ?? instantiateSmall(module);
  spares.delete(module);
  const chunks = pngChunks(decodeHere(wasm, ixl, limitsOf({})), wasm, deflaterOfOnePng());
  const parts: Bytes[] = [];
  let stream: ReadableStreamDefaultController<Bytes> | undefined;
  const collect = async (): Promise<Blob> => {
    let turn = performance.now();
    for await (const chunk of chunks) {
      parts.push(chunk);
      if (chunk.length > 0) stream?.enqueue(chunk);
      if (performance.now() - turn < TURN_MS) continue;
      await new Promise((resolve) => setTimeout(resolve));
      signal.throwIfAborted();
      turn = performance.now();
    }
    if (wasm.memory.buffer.byteLength <= SPARE_BYTES) spares.set(module, wasm);
    stream?.close();
    return new Blob(parts);
  };
  const whole = collect();
  whole.catch((error: unknown) => stream?.error(error));
  const isDone = await Promise.race([whole, new Promise((resolve) => setTimeout(resolve, WAIT_MS))]);
  if (isDone) return { body: await whole, whole };
  const body = new ReadableStream<Bytes>({
    start(controller) {
      for (const part of parts) if (part.length > 0) controller.enqueue(part);
      stream = controller;
    },
    cancel() {
      stream = undefined;
    },
  });
  return { body, whole };
}
