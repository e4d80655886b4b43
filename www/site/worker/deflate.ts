// A zlib stream (RFC 1950 and 1951) in the least time. `CompressionStream` has no fast level, and stored blocks are
// slower too, since every byte must then be summed, copied and sent to the page.

type Bytes = Uint8Array<ArrayBuffer>;

const HASH_BITS = 13;
const WINDOW = 1 << 15;
const [SHORTEST_MATCH, LONGEST_MATCH] = [4, 258];
const END_OF_BLOCK = 256;
const ADLER_BASE = 65521;
/** The most bytes before a sum could outgrow 31 bits. */
const ADLER_RUN = 3800;

/** Bits in the order of writing, times 32, plus their number. */
type Code = number;

/** A Huffman code goes out from its top bit, and the extra bits after it from their lowest. */
function codeOf(huffman: number, length: number, extra = 0, extraLength = 0): Code {
  let bits = extra;
  for (let bit = 0; bit < length; bit++) bits = (bits << 1) | ((huffman >> bit) & 1);
  return (bits << 5) | (length + extraLength);
}

function fixedCode(symbol: number, extra?: number, extraLength?: number): Code {
  if (symbol < 144) return codeOf(symbol + 48, 8);
  if (symbol < 256) return codeOf(symbol + 256, 9);
  return symbol < 280
    ? codeOf(symbol - 256, 7, extra, extraLength)
    : codeOf(symbol - 88, 8, extra, extraLength);
}

const LITERALS = Int32Array.from({ length: END_OF_BLOCK + 1 }, (_, symbol) => fixedCode(symbol));
const DISTANCES = Int32Array.from({ length: 30 }, (_, symbol) => codeOf(symbol, 5) >> 5);
/** By the length less 3. */
const LENGTHS = Int32Array.from({ length: 256 }, (_, rest) => {
  const extra = Math.max(29 - Math.clz32(rest), 0);
  return rest === 255
    ? fixedCode(285)
    : fixedCode(257 + extra * 4 + (rest >> extra), rest % (1 << extra), extra);
});

function distanceCode(distance: number): Code {
  const rest = distance - 1;
  const extra = Math.max(30 - Math.clz32(rest), 0);
  const symbol = DISTANCES[extra * 2 + (rest >> extra)] as number;
  return ((((rest & ((1 << extra) - 1)) << 5) | symbol) << 5) | (5 + extra);
}

function adler32(view: DataView): number {
  const length = view.byteLength;
  let [low, high, at] = [1, 0, 0];
  for (; at + 4 <= length; low %= ADLER_BASE, high %= ADLER_BASE) {
    for (const last = Math.min(at + ADLER_RUN, length) - 4; at <= last; at += 4) {
      // Each product adds up two bytes, with their weights, in its top half.
      const four = view.getInt32(at, true);
      const even = four & 0xff00ff;
      const odd = (four >> 8) & 0xff00ff;
      high = (high + (low << 2) + ((Math.imul(even, 0x40002) + Math.imul(odd, 0x30001)) >>> 16)) | 0;
      low = (low + (Math.imul(even + odd, 0x10001) >>> 16)) | 0;
    }
  }
  for (; at < length; at++) {
    low = (low + view.getUint8(at)) % ADLER_BASE;
    high = (high + low) % ADLER_BASE;
  }
  return (high << 16) | low;
}

/** Takes the last match under each hash, and writes one block in the fixed codes. Noise grows by a twentieth. */
export function deflateQuickly(bytes: Bytes): Bytes {
  const { length } = bytes;
  const source = new DataView(bytes.buffer, bytes.byteOffset, length);
  const stream = new DataView(new ArrayBuffer(length + Math.ceil(length / 8) + 16));
  const places = new Int32Array(1 << HASH_BITS);
  stream.setUint16(0, 0x7801);
  // The block's header says that it is the last, and in the fixed codes.
  let [end, pending, count] = [2, 0b011, 3];
  const write = (code: Code): void => {
    pending |= (code >> 5) << count;
    count += code & 31;
    stream.setInt32(end, pending, true);
    end += count >> 3;
    pending >>= count & 24;
    count &= 7;
  };
  let at = 0;
  while (at + SHORTEST_MATCH <= length) {
    const four = source.getInt32(at, true);
    const hash = Math.imul(four, 0x9e3779b1) >>> (32 - HASH_BITS);
    const from = places[hash] as number;
    places[hash] = at;
    if (from === at || at - from > WINDOW || source.getInt32(from, true) !== four) {
      write(LITERALS[bytes[at++] as number] as Code);
      continue;
    }
    const most = Math.min(length - at, LONGEST_MATCH);
    let size = SHORTEST_MATCH;
    while (size + 4 <= most && source.getInt32(from + size, true) === source.getInt32(at + size, true))
      size += 4;
    while (size < most && bytes[from + size] === bytes[at + size]) size++;
    write(LENGTHS[size - 3] as Code);
    write(distanceCode(at - from));
    at += size;
  }
  for (const symbol of [...bytes.subarray(at), END_OF_BLOCK]) write(LITERALS[symbol] as Code);
  end += Math.sign(count);
  stream.setInt32(end, adler32(source));
  return new Uint8Array(stream.buffer, 0, end + 4);
}
