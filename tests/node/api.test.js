import assert from "node:assert/strict";
import { test } from "node:test";
import * as indexel from "indexel";
import { animatedPng, coloursOf, gradient, patterned, png } from "../harness/images.js";

const { compressBytes, decode, decompressBytes, encode, inspect, readImage, writeImage } = indexel;
const image = patterned(61, 47);
const rejects = (promise, code, message = /./) =>
  assert.rejects(promise, { name: "IndexelError", code, message });

test("an image comes back with its indices, palette and metadata, whole or in stripes", async () => {
  const metadata = {
    iccProfile: { name: "Café", data: Uint8Array.from({ length: 300 }, (_, at) => at * 7) },
    gamma: 45455,
    chromaticities: [31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000],
    srgbIntent: 0,
    cicp: [1, 13, 0, 1],
    resolution: { x: 2835, y: 5670, unit: "metre" },
    orientation: 6,
  };
  for (const [stripeRows, stripes] of [
    [undefined, 1],
    [10, 5],
  ]) {
    const ixl = await encode({ ...image, metadata }, { stripeRows });
    assert.deepEqual(await decode(ixl), { ...image, metadata });
    const { revision, payloadBytes, ...info } = await inspect(ixl);
    const options = { effort: "balanced" };
    assert.deepEqual(info, {
      width: 61,
      height: 47,
      colours: 7,
      usedColours: 5,
      method: "mix",
      options,
      stripes,
      metadata,
      totalBytes: ixl.length,
    });
    assert.ok(revision >= 1 && payloadBytes < ixl.length);
  }
});

test("more stripes than parts still join in order", async () => {
  const tall = patterned(9, 131);
  assert.deepEqual(await decode(await encode(tall, { method: "ppm", stripeRows: 1 })), tall);
});

test("every kind of bytes is accepted, and is left as it was", async () => {
  const file = new Uint8Array(png(image));
  const expected = await encode(image);
  const padded = Uint8Array.from([9, 9, ...file, 9]);
  const forms = [
    file,
    Buffer.from(file),
    file.buffer,
    new Blob([file]),
    padded.subarray(2, -1),
    new DataView(padded.buffer, 2, file.length),
  ];
  for (const form of forms) assert.deepEqual(await encode(form), expected);
  assert.deepEqual(file, new Uint8Array(png(image)));
  assert.deepEqual(
    await encode({ ...image, indices: [...image.indices], palette: new Uint8ClampedArray(image.palette) }),
    expected,
  );
});

test("pixelsOnly keeps the colours and drops what is unused", async () => {
  for (const stripeRows of [undefined, 20]) {
    const decoded = await decode(await encode(image, { pixelsOnly: true, stripeRows }));
    assert.deepEqual(coloursOf(decoded), coloursOf(image));
    assert.equal(decoded.palette.length, 5 * 4);
  }
});

test("method options reach the file", async () => {
  const template = [
    [-1, 0],
    [0, -1],
  ];
  const { options } = await inspect(
    await encode(image, { method: "bitplane", gray: true, paletteOrder: "luminance", template }),
  );
  assert.deepEqual(
    [options.gray, options["palette-order"], options.template],
    ["true", "luminance", "-1,0 0,-1"],
  );
});

test("plain bytes come back, even none", async () => {
  for (const bytes of [new Uint8Array(), new TextEncoder().encode("to be or not to be ".repeat(50))]) {
    const ixl = await compressBytes(bytes, { order: 2, exclusion: "lazy" });
    assert.deepEqual(await decompressBytes(ixl), bytes);
    assert.equal((await inspect(ixl)).options.exclusion, "lazy");
    await rejects(decode(ixl), "wrong-content");
  }
  await rejects(decompressBytes(await encode(image)), "wrong-content");
});

test("colours and frames are lost only on request", async () => {
  const pixels = gradient(64, 64);
  for (const input of [pixels, png(pixels)]) {
    await rejects(encode(input), "too-many-colours");
    assert.equal((await inspect(await encode(input, { quantize: 16 }))).colours, 16);
    const [flat, dithered] = await Promise.all(
      [false, true].map((dither) => readImage(input, { quantize: 16, dither })),
    );
    assert.ok(flat.quantized);
    assert.notDeepEqual(flat.image.indices, dithered.image.indices);
  }
  const frames = [0, 1, 2].map((seed) => patterned(20, 12, 5, seed));
  const animation = animatedPng(frames);
  assert.equal(await indexel.countFrames(animation), 3);
  await rejects(encode(animation), "multiple-frames");
  assert.deepEqual(coloursOf(await decode(await encode(animation, { frame: 2 }))), coloursOf(frames[2]));
});

test("readImage reports what it leaves behind, and writeImage what it cannot hold", async () => {
  const { leftBehind, ...loaded } = await readImage(png(image, "hello"));
  assert.deepEqual(loaded, { image, format: "png", frames: 1, quantized: false });
  assert.match(leftBehind.join(), /text/);
  const opaque = { ...image, palette: image.palette.subarray(0, 5 * 4) };
  for (const format of ["png", "gif", "bmp", "ppm"]) {
    assert.deepEqual(
      coloursOf((await readImage(await writeImage(opaque, { format }))).image),
      coloursOf(image),
      format,
    );
  }
  await rejects(
    writeImage({ width: 1, height: 1, indices: [0], palette: [0, 0, 0, 128] }, { format: "gif" }),
    "cannot-represent",
  );
  await rejects(writeImage(image, { format: "jpeg" }), "invalid-option");
});

test("bad files are refused with a code", async () => {
  const ixl = await encode(image);
  await rejects(decode(png(image)), "not-ixl");
  await rejects(decode(ixl.subarray(0, -3)), "truncated");
  await rejects(inspect(ixl.with(20, ixl[20] ^ 1)), "corrupt");
  await rejects(decode(ixl.with(3, 200)), "newer-version");
  await rejects(encode(ixl), "wrong-content");
  await rejects(encode(new TextEncoder().encode("hello")), "not-an-image");
  await rejects(encode(png(image).subarray(0, 150)), "truncated");
  for (const call of [
    decode(ixl, { maxPixels: 2866 }),
    encode(image, { maxPixels: 2866 }),
    readImage(png(image), { maxPixels: 2866 }),
  ].map((promise) => rejects(promise, "limit-exceeded"))) {
    await call;
  }
  assert.equal((await decode(ixl, { maxPixels: 2867 })).width, 61);
});

test("bad arguments are refused, never rounded or wrapped", async () => {
  for (const input of ["map.png", undefined, null, 7, {}, Promise.resolve()])
    await rejects(encode(input), "invalid-input");
  const pixel = { width: 1, height: 1, indices: [0], palette: [0, 0, 0, 255] };
  const faults = [
    { width: 1.5 },
    { width: 2 ** 32 + 1 },
    { height: "1" },
    { height: 2 },
    { width: 0, indices: [] },
    { indices: [256] },
    { indices: new Uint16Array([256]) },
    { indices: [1] },
    { indices: new Array(1) },
    { indices: "0" },
    { palette: [0, 0, 0] },
    { palette: [[0, 0, 0, 255]] },
    { palette: undefined },
    { metadata: { gamma: 0.45 } },
    { metadata: { orientation: 9 } },
  ];
  for (const fault of faults) await rejects(encode({ ...pixel, ...fault }), "invalid-image");
  const options = [
    { method: "zip" },
    { method: "ppmc" },
    { effort: 9 },
    { efort: "max" },
    { method: "ppm", order: 7 },
    { method: "ppm", order: 1.5 },
    { pixelsOnly: "no" },
    { stripeRows: 0 },
    { stripeRows: -1 },
    { maxPixels: Number.NaN },
    { quantize: 16 },
  ];
  for (const option of options) await rejects(encode(pixel, option), "invalid-option");
  for (const quantize of [0, 257, 65536 + 16])
    await rejects(encode(png(image), { quantize }), "invalid-option");
  assert.throws(() => indexel.setWorkerLimit(0), { code: "invalid-option" });
});
