// Files that are damaged, are no images, or cannot be kept whole.

import assert from "node:assert/strict";
import { test } from "node:test";
import { decode, encode, inspect } from "indexel";
import { assertAccessible, openSite } from "../harness/browser.js";
import { button, downloadResult, pick } from "../harness/compress.js";
import { animatedPng, coloursOf, gradient, patterned, png } from "../harness/images.js";

const image = patterned(40, 30);

test("a damaged file gets its cause, and the page keeps working", async (t) => {
  const ixl = await encode(image);
  const page = await openSite(t);
  const cases = [
    ["cut.ixl", ixl.subarray(0, -5), /cut short/],
    ["altered.ixl", ixl.with(30, ixl[30] ^ 4), /damaged: its checksum/],
    ["renamed.ixl", "hello", /not an \.ixl file/],
    ["future.ixl", ixl.with(3, 9), /newer version/],
    ["cut.png", png(image).subarray(0, 120), /PNG file is cut short/],
    ["cut.jpg", Buffer.from("ffd8ffe00010", "hex"), /browser could not decode/],
    ["empty.png", "", /file is empty/],
  ];
  for (const [name, bytes, cause] of cases) {
    await pick(page, [name, bytes]);
    await page.getByRole("alert").getByText(cause).waitFor();
    assert.equal(await button(page, "Download").count(), 0);
  }
  await pick(page, ["good.png", png(image)]);
  assert.deepEqual(await decode((await downloadResult(page)).bytes), image);
});

test("a file that is no image is offered ppmc, and comes back", async (t) => {
  const text = Buffer.from("the same words, again and again. ".repeat(40));
  const page = await openSite(t);
  await pick(page, ["notes.txt", text]);
  await page.getByRole("alert").getByText("not an image").waitFor();
  await assertAccessible(page);
  await button(page, "Compress as plain bytes").click();
  const packed = await downloadResult(page);
  assert.deepEqual([packed.name, (await inspect(packed.bytes)).method], ["notes.txt.ixl", "ppmc"]);
  await pick(page, [packed.name, packed.bytes]);
  await button(page, "Download file").waitFor();
  const { name, bytes } = await downloadResult(page);
  assert.deepEqual([name, bytes], ["notes.txt", text]);
});

test("too many colours are previewed with their error, and reduced only on request", async (t) => {
  const pixels = gradient(96, 64);
  const page = await openSite(t);
  await pick(page, ["ramp.png", png(pixels)]);
  await button(page, "Compress with 256 colours").waitFor();
  await page.getByLabel("Colours", { exact: true }).fill("12");
  await page.getByLabel("Dither").check();
  await page.getByLabel("Original").check();
  await page.getByRole("img", { name: "The original" }).waitFor();
  await assertAccessible(page);
  assert.equal(await button(page, "Download").count(), 0);

  await button(page, "Compress with 12 colours").click();
  const { bytes } = await downloadResult(page);
  assert.deepEqual(new Uint8Array(bytes), await encode(pixels, { quantize: 12, dither: true }));
  const reduced = coloursOf(await decode(bytes));
  let [signal, noise] = [0, 0];
  reduced.forEach((sample, at) => {
    if (at % 4 === 3) return;
    signal += sample ** 2;
    noise += (sample - pixels.data[at]) ** 2;
  });
  const figures = [
    Math.sqrt(noise / (96 * 64 * 3)).toFixed(2),
    `${(10 * Math.log10(signal / noise)).toFixed(1)} dB`,
  ];
  assert.deepEqual(await page.getByRole("definition").allTextContents(), figures);
  const text = await page.locator("main").innerText();
  assert.match(text, /not an exact copy/);
  assert.doesNotMatch(text, /lossless/i);
});

test("JPEG and WebP are decoded by the browser, and quantised", async (t) => {
  const page = await openSite(t);
  for (const type of ["jpeg", "webp"]) {
    const file = await page.evaluate(
      async ([type, samples]) => {
        const canvas = new OffscreenCanvas(96, 64);
        canvas.getContext("2d").putImageData(new ImageData(Uint8ClampedArray.from(samples), 96), 0, 0);
        return [...(await (await canvas.convertToBlob({ type: `image/${type}` })).bytes())];
      },
      [type, [...gradient(96, 64).data]],
    );
    await pick(page, [`photo.${type}`, file]);
    await page.getByText("RMS error").waitFor();
    await button(page, "Compress with 256 colours").click();
    const reduced = coloursOf(await decode((await downloadResult(page)).bytes));
    assert.ok(
      gradient(96, 64).data.every((sample, at) => Math.abs(sample - reduced[at]) < 32),
      type,
    );
  }
});

test("an animation waits for a frame to be picked", async (t) => {
  const frames = [0, 1, 2].map((seed) => patterned(40, 30, 5, seed));
  const page = await openSite(t);
  await pick(page, ["walk.png", animatedPng(frames)]);
  await page.getByText("This file has 3 frames").waitFor();
  assert.equal(await button(page, "Download").count(), 0);
  await page.getByLabel("Frame", { exact: true }).fill("3");
  await button(page, "Compress this frame").click();
  assert.deepEqual(coloursOf(await decode((await downloadResult(page)).bytes)), coloursOf(frames[2]));
  await page.getByText("as frame 3").waitFor();
});
