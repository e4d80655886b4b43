// Images of any number of colours through `indexel` and `indexel/decode`.

import assert from "node:assert/strict";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import * as indexel from "indexel";
import * as small from "indexel/decode";
import { coloursOf, gradient, patterned, png } from "../harness/images.js";
import { SWAPPED_PROFILE } from "../harness/profiles.js";
import { importSmallDecoder } from "../harness/small-decoder.js";

const { decodeImage, encode, encodeImage, inspect, readAnyImage, restoreImage, writeImage } = indexel;
const metadata = { iccProfile: SWAPPED_PROFILE, orientation: 6 };
const indexed = { ...patterned(61, 47), metadata };
const flat = { width: 61, height: 47, data: coloursOf(indexed), metadata };
const rgba = { ...gradient(61, 47), metadata };
// Colours under partial and zero alpha.
for (let at = 3; at < 2000; at += 4) rgba.data[at] = at % 3;

const rejects = (promise, code, message = /./) =>
  assert.rejects(promise, { name: "IndexelError", code, message });

async function framesOf(api, ixl) {
  const frames = [];
  for await (const frame of api.decodeFrames(ixl)) frames.push(frame);
  return frames;
}

/** The file with a byte changed, and its outer checksum made to fit. */
function forged(ixl, at) {
  const file = Buffer.from(ixl.with(at, ixl[at] ^ 1));
  file.writeUInt32LE(crc32(file.subarray(0, -4)), file.length - 4);
  return file;
}

test("the colours choose the method, and every decoder gives every form back", async () => {
  const cases = [
    [rgba, {}, "screen", rgba, rgba],
    [await writeImage(rgba), {}, "screen", rgba, rgba],
    [indexed, {}, "mix", indexed, flat],
    [indexed, { method: "screen" }, "screen", indexed, flat],
    [indexed, { method: "ppm" }, "ppm", indexed, flat],
    [flat, { method: "screen" }, "screen", flat, flat],
    [flat, {}, "mix", (await readAnyImage(flat)).image, flat],
  ];
  for (const [input, options, method, stored, colours] of cases) {
    for (const stripeRows of [undefined, 20]) {
      const ixl = await encodeImage(input, { ...options, stripeRows });
      const info = await inspect(ixl);
      const content = "data" in stored ? "rgba" : undefined;
      assert.deepEqual([info.method, info.content, info.stripes], [method, content, stripeRows ? 3 : 1]);
      for (const api of [indexel, small]) {
        assert.deepEqual(await api.restoreImage(ixl), stored);
        assert.deepEqual(await api.decodeImage(ixl), colours);
        assert.deepEqual(await framesOf(api, ixl), [
          { ...colours, delay: 0, changed: { left: 0, top: 0, width: 61, height: 47 }, bytes: ixl.length },
        ]);
        if (content) await rejects(api.decode(ixl), "wrong-content", /decodeImage/);
        else assert.deepEqual(await api.decode(ixl), stored);
      }
    }
  }
});

test("each small decoder reads its own files alone, colour profile included", async () => {
  const [mix, screen] = await Promise.all(["mix", "screen"].map(importSmallDecoder));
  for (const stripeRows of [undefined, 9]) {
    for (const image of [rgba, indexed]) {
      const ixl = await encodeImage(image, { method: "screen", stripeRows });
      assert.deepEqual(await screen.restoreImage(ixl), image);
      await rejects(mix.restoreImage(ixl), "load-failed", /indexel-screen/);
    }
    assert.deepEqual(await mix.decodeImage(await encodeImage(indexed, { stripeRows })), flat);
  }
});

test("two megapixels are shared among workers, with progress that rises to 1", async () => {
  const image = { width: 2000, height: 1000, data: new Uint8Array(8e6), metadata: {} };
  image.data.set(gradient(200, 30).data);
  const reports = [[], []];
  const [encoding, decoding] = reports.map((list) => ({ onProgress: (done) => list.push(done) }));
  const ixl = await encodeImage(image, { effort: "fast", ...encoding });
  assert.equal((await inspect(ixl)).stripes, 2);
  assert.ok(Buffer.from(image.data).equals((await small.decodeImage(ixl, decoding)).data));
  for (const list of reports) {
    assert.deepEqual([list.at(-1), list], [1, list.toSorted((a, b) => a - b)]);
  }
});

test("a stripe that fails its own checksum is corrupt", async () => {
  const ixl = await encodeImage({ ...rgba, metadata: {} }, { stripeRows: 30 });
  const table = Buffer.from(ixl).indexOf(Uint8Array.of(61, 47, 30)) + 2;
  for (const api of [indexel, small]) {
    for (const at of [table + 1, table + 6])
      await rejects(api.decodeImage(forged(ixl, at)), "corrupt", /damaged/);
  }
});

test("what stays at 256 colours says so, and quantising is a choice", async () => {
  for (const input of [rgba, png(rgba)]) {
    for (const method of ["mix", "ppm"]) {
      await rejects(encodeImage(input, { method }), "too-many-colours", /stays at 256.*screen/);
    }
    await rejects(encode(input, { method: "screen" }), "too-many-colours", /encodeImage/);
    assert.equal((await inspect(await encodeImage(input, { quantize: 16 }))).colours, 16);
  }
  assert.deepEqual((await restoreImage(await encodeImage(rgba, { quantize: 16 }))).metadata, metadata);
  await rejects(writeImage(rgba, { format: "gif" }), "cannot-represent", /256 colours/);
});

test("a true-colour file is read and written with its metadata", async () => {
  const loaded = { image: rgba, format: "png", frames: 1, leftBehind: [], quantized: false };
  assert.deepEqual(await readAnyImage(await writeImage(rgba)), loaded);
  assert.deepEqual(await readAnyImage(rgba), { ...loaded, format: "raw" });
  assert.deepEqual((await readAnyImage(await writeImage(rgba, { format: "bmp" }))).image.data, rgba.data);
  assert.deepEqual((await readAnyImage(png(indexed))).image, { ...indexed, metadata: {} });
});

test("bad arguments and limits", async () => {
  await rejects(encodeImage({ ...rgba, width: 60 }), "invalid-image", /check the size/);
  await rejects(encodeImage({ ...rgba, metadata: { orientation: 9 } }), "invalid-image");
  await rejects(encodeImage(rgba, { method: "ppmc" }), "invalid-option");
  await rejects(encodeImage(rgba, { order: 2 }), "invalid-option", /screen has no option/);
  await rejects(encodeImage(rgba, { maxPixels: 100 }), "limit-exceeded");
  await rejects(encodeImage("a.png"), "invalid-input");
  const ixl = await encodeImage(rgba);
  await rejects(small.decodeImage(ixl, { maxPixels: 100 }), "limit-exceeded");
  await rejects(small.decodeImage(ixl.subarray(0, 40)), "truncated");
  await rejects(framesOf(small, new Uint8Array()), "not-ixl");
  await rejects(decodeImage(await indexel.compressBytes(ixl)), "wrong-content");
});
