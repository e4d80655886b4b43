// Small ICC profiles whose effect nobody could miss.

import { deflateSync } from "node:zlib";

const fixed = (...numbers) =>
  Buffer.from(Int32Array.from(numbers, (number) => number * 65536).buffer).swap32();
const tagData = (type, contents) => Buffer.concat([Buffer.from(`${type}\0\0\0\0`), contents]);
const D50 = fixed(0.96421, 1, 0.82491);
/** A curve of no points is the identity. */
const LINEAR = tagData("curv", Buffer.alloc(4));

function profile(space, tags) {
  const entries = Object.entries({ wtpt: tagData("XYZ ", D50), ...tags });
  const head = Buffer.alloc(132 + 12 * entries.length);
  head.write(`\x02\x10\0\0mntr${space}XYZ `, 8);
  head.write("acsp", 36);
  D50.copy(head, 68);
  head.writeUInt32BE(entries.length, 128);
  let size = head.length;
  for (const [position, [name, data]] of entries.entries()) {
    head.write(name, 132 + 12 * position);
    head.writeUInt32BE(size, 136 + 12 * position);
    head.writeUInt32BE(data.length, 140 + 12 * position);
    size += data.length;
  }
  head.writeUInt32BE(size, 0);
  return { name: "test", data: new Uint8Array(Buffer.concat([head, ...entries.map(([, data]) => data)])) };
}

/** Linear, with sRGB's red and blue changing places. */
export const SWAPPED_PROFILE = profile("RGB ", {
  rXYZ: tagData("XYZ ", fixed(0.1431, 0.0606, 0.7141)),
  gXYZ: tagData("XYZ ", fixed(0.3851, 0.7169, 0.0971)),
  bXYZ: tagData("XYZ ", fixed(0.436, 0.2225, 0.0139)),
  rTRC: LINEAR,
  gTRC: LINEAR,
  bTRC: LINEAR,
});

export const LINEAR_GREY_PROFILE = profile("GRAY", { kTRC: LINEAR });

/** As `png` in images.js takes it. */
export function profileChunk({ name, data }) {
  return ["iCCP", Buffer.concat([Buffer.from(`${name}\0\0`), deflateSync(data)])];
}
