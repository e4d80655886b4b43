// Written against the npm package of release 1.0.0. Do not adapt it to a later release.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  compressBytes,
  countFrames,
  decode,
  decompressBytes,
  encode,
  IndexelError,
  inspect,
  listMethods,
  readImage,
  setWorkerLimit,
  writeImage,
} from "indexel";
import * as small from "indexel/decode";

const ascii = (text) => new TextEncoder().encode(text);

const IMAGE = {
  width: 3,
  height: 2,
  indices: Uint8Array.of(0, 2, 2, 1, 0, 2),
  palette: Uint8Array.of(0, 0, 0, 255, 90, 90, 90, 255, 255, 255, 255, 255, 9, 8, 7, 255),
  metadata: {},
};
const METADATA = {
  iccProfile: { name: "Écran", data: ascii("not a real profile") },
  gamma: 55556,
  chromaticities: [1, 2, 3, 4, 5, 6, 7, 8],
  srgbIntent: 1,
  cicp: [1, 13, 0, 1],
  resolution: { x: 2, y: 3, unit: "metre" },
  orientation: 6,
};
const RAMP = Array.from({ length: 300 }, (_, step) => [step % 256, step >> 8, 0]);
const PIXELS_OF_300_COLOURS = { width: 300, height: 1, data: RAMP.flatMap((colour) => [...colour, 255]) };
const FILE_OF_300_COLOURS = ascii(`P3 300 1 255 ${RAMP.flat().join(" ")}\n`);
const TWO_PAGES = ascii("P2 1 1 255 7\nP2 2 1 255 8 9\n");

function refuses(promise, code) {
  return assert.rejects(promise, (error) => {
    assert.ok(error instanceof IndexelError && error instanceof small.IndexelError);
    assert.deepEqual([error.name, error.code], ["IndexelError", code]);
    return true;
  });
}

test("an image comes back from every kind of bytes, with its metadata", async () => {
  const image = { ...IMAGE, metadata: METADATA };
  const ixl = await encode({ ...image, indices: [...image.indices], palette: [...image.palette] });
  for (const bytes of [ixl, ixl.buffer, new DataView(ixl.buffer), new Blob([ixl])]) {
    assert.deepEqual([await decode(bytes), await small.decode(bytes)], [image, image]);
  }
  const { payloadBytes, ...info } = await inspect(ixl);
  const expected = {
    width: 3,
    height: 2,
    colours: 4,
    usedColours: 3,
    method: "mix",
    revision: 1,
    stripes: 1,
  };
  const rest = { options: { effort: "balanced" }, metadata: METADATA, totalBytes: ixl.length };
  assert.deepEqual(info, { ...info, ...expected, ...rest });
  assert.ok(payloadBytes > 0 && payloadBytes < ixl.length);
});

test("the coding options", async () => {
  for (const effort of ["fast", "balanced", "max"]) {
    const { options, stripes } = await inspect(await encode(IMAGE, { effort, stripeRows: 1, verify: false }));
    assert.deepEqual([options.effort, stripes], [effort, 2]);
  }
  const ppm = await encode(IMAGE, { method: "ppm", order: 3, paletteOrder: "luminance" });
  const { options } = await inspect(ppm);
  assert.deepEqual([options.order, options["palette-order"]], ["3", "luminance"]);
  assert.deepEqual(await small.decode(ppm), IMAGE);
  assert.equal((await decode(await encode(IMAGE, { pixelsOnly: true }))).palette.length, 3 * 4);
});

test("every method and option is still listed, and still works", async () => {
  const methods = await listMethods();
  const released = readFileSync(new URL("options.txt", import.meta.url), "utf8");
  for (const line of released.trim().split("\n")) {
    const [method, name, byDefault, kind, ...values] = line.split(" ");
    const { options } = methods.find((listed) => listed.name === method);
    if (!name) continue;
    const option = options.find((listed) => listed.name === name);
    const listed = {
      flag: () => [],
      number: () => [option.min, option.max],
      choice: () => option.choices,
      template: () => [option.maxPixels, option.templates[0].name, option.templates[0].offsets.length],
    }[kind]();
    assert.deepEqual(
      [option.default, option.kind, ...listed.map(String)],
      [byDefault, kind, ...values],
      line,
    );
    assert.ok(option.help.length > 0);
  }
  for (const method of new Set(released.match(/^(?!ppmc)\S+/gm))) {
    assert.deepEqual(await decode(await encode(IMAGE, { method })), IMAGE, method);
  }
});

test("plain bytes", async () => {
  const packed = await compressBytes(ascii("abracadabra"), { order: 2, verify: false });
  assert.deepEqual(await decompressBytes(packed), ascii("abracadabra"));
  const { method, width, height, colours } = await inspect(packed);
  assert.deepEqual([method, width, height, colours], ["ppmc", 11, 1, 0]);
});

test("image files and RGBA pixels", async () => {
  const png = await writeImage(IMAGE);
  const loaded = await readImage(png);
  const expected = { image: IMAGE, format: "png", frames: 1, leftBehind: [], quantized: false };
  assert.deepEqual(loaded, { ...loaded, ...expected });
  assert.deepEqual(await decode(await encode(png)), IMAGE);
  for (const [format, read] of Object.entries({
    gif: "gif",
    bmp: "bmp",
    pnm: "pnm",
    pgm: "pnm",
    ppm: "pnm",
  })) {
    assert.equal((await readImage(await writeImage(IMAGE, { format }))).format, read);
  }
  assert.deepEqual(await writeImage(IMAGE, { format: "raw" }), IMAGE.indices);
  const pixels = { width: 1, height: 1, data: Uint8ClampedArray.of(1, 2, 3, 4) };
  assert.equal((await readImage(pixels)).format, "raw");
  assert.deepEqual((await decode(await encode(pixels))).palette, Uint8Array.of(1, 2, 3, 4));
});

test("more than 256 colours are refused, unless quantised", async () => {
  for (const input of [FILE_OF_300_COLOURS, PIXELS_OF_300_COLOURS]) {
    await refuses(encode(input), "too-many-colours");
    await refuses(readImage(input), "too-many-colours");
    const { image, quantized } = await readImage(input, { quantize: 4, dither: true });
    assert.deepEqual([image.palette.length, quantized], [4 * 4, true]);
    assert.deepEqual(await decode(await encode(input, { quantize: 4, dither: true })), image);
  }
});

test("several frames are refused, unless one is chosen", async () => {
  await refuses(encode(TWO_PAGES), "multiple-frames");
  await refuses(readImage(TWO_PAGES), "multiple-frames");
  assert.deepEqual([await countFrames(TWO_PAGES), (await readImage(TWO_PAGES, { frame: 0 })).frames], [2, 2]);
  assert.equal((await decode(await encode(TWO_PAGES, { frame: 1 }))).width, 2);
});

test("the other refusals", async () => {
  const [ixl, packed] = [await encode({ ...IMAGE, metadata: METADATA }), await compressBytes(ascii("a"))];
  for (const open of [decode, small.decode]) {
    await refuses(open(packed), "wrong-content");
    await refuses(open(TWO_PAGES), "not-ixl");
    await refuses(open(ixl.subarray(0, 20)), "truncated");
    await refuses(open(ixl.with(20, ixl[20] ^ 1)), "corrupt");
    await refuses(open(ixl, { maxPixels: 5 }), "limit-exceeded");
    await refuses(open(ixl, { maxMetadataBytes: 5 }), "limit-exceeded");
    await refuses(open("text"), "invalid-input");
  }
  await refuses(decompressBytes(ixl), "wrong-content");
  await refuses(encode(ixl), "wrong-content");
  await refuses(readImage(ascii("no image at all")), "not-an-image");
  await refuses(writeImage(IMAGE, { format: "pbm" }), "cannot-represent");
  await refuses(encode({ ...IMAGE, width: 4 }), "invalid-image");
  await refuses(encode(IMAGE, { order: 3 }), "invalid-option");
  assert.throws(() => setWorkerLimit(0), { code: "invalid-option" });
});

test("progress, cancelling and the worker limit", async () => {
  setWorkerLimit(1);
  const [ixl, packed] = [await encode(IMAGE), await compressBytes(IMAGE.indices)];
  const calls = [
    [encode, IMAGE],
    [decode, ixl],
    [small.decode, ixl],
    [compressBytes, ixl],
    [decompressBytes, packed],
  ];
  for (const [call, input] of calls) {
    const fractions = [];
    await call(input, { onProgress: (fraction) => fractions.push(fraction) });
    assert.equal(fractions.at(-1), 1);
    await assert.rejects(call(input, { signal: AbortSignal.abort() }), { name: "AbortError" });
  }
});

test("the elements' classes", async () => {
  const [{ IndexelImgElement }, { IndexelLabElement }] = [
    await import("indexel/img"),
    await import("indexel/lab"),
  ];
  const lacks = (element, names) => names.filter((name) => !element.observedAttributes.includes(name));
  assert.deepEqual(lacks(IndexelImgElement, ["src", "loading", "alt", "width", "height", "fallback"]), []);
  assert.deepEqual(lacks(IndexelLabElement, ["src", "loading", "view", "settings"]), []);
});
