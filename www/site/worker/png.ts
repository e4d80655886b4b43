import { decodeToPngChunks } from "../../lib/png/decode.ts";
import { compress, type Deflate } from "../../lib/png/writing.ts";

type Bytes = Uint8Array<ArrayBuffer>;

/** Compressing a picture takes longer than decoding it, so this much of a PNG goes without. */
const UNCOMPRESSED_BYTES = 1 << 25;
/** An animation that takes longer starts to play while the rest is decoded. */
const WAIT_MS = 200;
/** The worker has one thread, and other requests wait for it. */
const TURN_MS = 25;

const BLOCK_BYTES = 0xffff;
const ADLER_BASE = 65521;
/** The most bytes before a sum could outgrow 31 bits. */
const ADLER_RUN = 3800;

export interface Png {
  /** What to answer with. A stream can be read only once. */
  body: Blob | ReadableStream<Bytes>;
  whole: Promise<Blob>;
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; low %= ADLER_BASE, high %= ADLER_BASE) {
    for (const end = Math.min(at + ADLER_RUN, bytes.length); at < end; at++) {
      low = (low + (bytes[at] as number)) | 0;
      high = (high + low) | 0;
    }
  }
  return (high << 16) | low;
}

/** A zlib stream of stored blocks. `CompressionStream` has no level that writes them. */
function store(bytes: Bytes): Bytes {
  const blocks = Math.ceil(bytes.length / BLOCK_BYTES) || 1;
  const stream = new Uint8Array(2 + 5 * blocks + bytes.length + 4);
  stream.set([0x78, 0x01]);
  for (let block = 0; block < blocks; block++) {
    const part = bytes.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES);
    const [at, { length }] = [2 + block * (5 + BLOCK_BYTES), part];
    stream.set([Number(block === blocks - 1), length, length >> 8, ~length, ~length >> 8], at);
    stream.set(part, at + 5);
  }
  new DataView(stream.buffer).setInt32(stream.length - 4, adler32(bytes));
  return stream;
}

function quickDeflate(): Deflate {
  let total = 0;
  return (bytes) => {
    total += bytes.length;
    return total <= UNCOMPRESSED_BYTES ? store(bytes) : compress(bytes);
  };
}

/** Rejects unless the first picture decodes. `signal` stops the decoding of later frames. */
export async function toPng(module: WebAssembly.Module, ixl: Uint8Array, signal: AbortSignal): Promise<Png> {
  const chunks = decodeToPngChunks(module, ixl, undefined, quickDeflate());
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
