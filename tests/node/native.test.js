// The wasm and the native build must write the same bytes, and read each other's files.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { compressBytes, decode, decompressBytes, encode, encodeImage, listMethods, readImage } from "indexel";
import { indexel, ROOT, samplePath } from "../harness/files.js";
import { gradient, png } from "../harness/images.js";

/** The middle of a sample, which keeps the searching methods quick. */
async function detailOf(id, width, height) {
  const { image } = await readImage(readFileSync(samplePath(id)));
  const corner = ((image.height - height) >> 1) * image.width + ((image.width - width) >> 1);
  const at = (position) => corner + Math.floor(position / width) * image.width + (position % width);
  return {
    ...image,
    width,
    height,
    indices: Uint8Array.from({ length: width * height }, (_, position) => image.indices[at(position)]),
  };
}

function flagsOf(options) {
  return Object.entries(options).flatMap(([name, value]) => {
    const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    return value === true ? [flag] : [flag, String(value)];
  });
}

function native(file, options) {
  return new Uint8Array(indexel(["encode", "-", "-o", "-", "--no-verify", ...flagsOf(options)], file));
}

async function assertSame(file, options) {
  const ixl = native(file, options);
  assert.deepEqual(await encode(file, { ...options, verify: false }), ixl, JSON.stringify(options));
  return decode(ixl);
}

const details = [await detailOf("dithered", 64, 40), await detailOf("page", 150, 90)];
const methods = (await listMethods()).map(({ name }) => name);

test("all sixteen methods are in the wasm", () => assert.equal(methods.length, 16));

test("both wasm builds have the SIMD mixers", () => {
  const I32X4_DOT_I16X8 = Buffer.from([0xfd, 0xba, 0x01]);
  for (const build of ["full", "mix"]) {
    assert.ok(readFileSync(`${ROOT}/dist/package/indexel-${build}.wasm`).includes(I32X4_DOT_I16X8), build);
  }
});

for (const method of methods.filter((name) => name !== "mix" && name !== "ppmc")) {
  test(method, async () => {
    for (const image of details) assert.deepEqual(await assertSame(png(image), { method }), image);
  });
}

for (const effort of ["fast", "balanced", "max"]) {
  test(`mix at ${effort}`, async () => {
    const images = [
      ...details,
      ...(await Promise.all(["moon", "chart", "map"].map((id) => detailOf(id, 160, 100)))),
    ];
    for (const image of images) assert.deepEqual(await assertSame(png(image), { effort }), image);
    await assertSame(png(images.at(-1)), { effort, stripeRows: 30, pixelsOnly: true });
  });
}

test("options, palette orders and quantising", async () => {
  await assertSame(png(details[0]), { method: "bitplane", gray: true, paletteOrder: "optimised" });
  await assertSame(png(details[0]), {
    method: "ppm",
    order: 4,
    escape: "b",
    paletteOrder: "luminance",
    stripeRows: 7,
  });
  await assertSame(png(gradient(64, 48)), { effort: "fast", quantize: 24, dither: true });
});

test("true colour, in one stripe and in several", async () => {
  const file = png(gradient(70, 50));
  for (const options of [{ effort: "fast" }, { stripeRows: 16 }, { effort: "max" }]) {
    assert.deepEqual(await encodeImage(file, options), native(file, options), JSON.stringify(options));
  }
});

test("ppmc", async () => {
  const text = new Uint8Array(readFileSync(import.meta.filename));
  for (const options of [{}, { order: 3, hashed: true }]) {
    const ixl = native(text, { method: "ppmc", ...options });
    assert.deepEqual(await compressBytes(text, options), ixl);
    assert.deepEqual(await decompressBytes(ixl), text);
  }
});
