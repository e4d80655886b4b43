// Files that are damaged, are no images, or cannot be kept whole.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { decode, encode, inspect, readAnyImage, readImage } from "indexel";
import { assertAccessible, download, openSite } from "../harness/browser.js";
import { button, downloadResult, panel, pick, unzip } from "../harness/compress.js";
import { dataPath, indexel, NEEDS_DATA, temporaryFolder } from "../harness/files.js";
import { coloursOf, gradient, patterned, png } from "../harness/images.js";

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

test("colours are reduced only on request, and the result is set against the same pixels as PNG", async (t) => {
  const pixels = gradient(96, 64);
  const page = await openSite(t);
  await pick(page, ["ramp.png", png(pixels)]);
  await page.getByText("It decodes to the same pixels.").waitFor();
  await page.getByText("Lossy options").click();
  await page.getByLabel("Reduce the colours").check();
  await page.getByLabel("Colours", { exact: true }).fill("12");
  await page.getByLabel("Dither").check();
  await page.getByLabel("Original").check();
  await page.getByRole("img", { name: "The original" }).waitFor();

  const { bytes } = await downloadResult(page);
  assert.deepEqual(new Uint8Array(bytes), await encode(pixels, { quantize: 12, dither: true }));
  await page.getByText(`12 colours: ${bytes.length.toLocaleString("en")} B`).waitFor();
  const plain = await download(page, button(page, "Save the same pixels as PNG"));
  assert.deepEqual((await readImage(plain.bytes)).image, await decode(bytes));
  const result = await panel(page, "Result").innerText();
  assert.ok(
    result.includes(`From ${plain.bytes.length.toLocaleString("en")} B for the same pixels as PNG`),
    result,
  );
  await assertAccessible(page);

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

test("samples finer than 8 bits are refused until the visitor agrees to fewer colours", async (t) => {
  const page = await openSite(t);
  await pick(page, ["depth.pgm", "P2 3 1 65535 0 1000 1001"]);
  await page.getByRole("alert").getByText("more than 8 bits for each channel").waitFor();
  assert.equal(await button(page, "Download").count(), 0);
  await button(page, "Reduce to 256 colours").click();
  const greys = coloursOf(await decode((await downloadResult(page)).bytes)).filter((_, at) => at % 4 === 0);
  assert.deepEqual([...greys], [0, 4, 4]);
  await page.getByText("not an exact copy").waitFor();
});

test("a flaw that viewers put up with is named, alone and in a batch", async (t) => {
  const unended = ["unended.png", png(image).subarray(0, -12)];
  const page = await openSite(t);
  await pick(page, unended);
  await page.getByRole("note").getByText("end is not marked").waitFor();
  assert.deepEqual(await decode((await downloadResult(page)).bytes), image);
  await pick(page, unended, ["whole.png", png(image)]);
  await page.getByText("2 compressed and verified.").waitFor();
  const rows = await panel(page, "Files").getByRole("listitem").allInnerTexts();
  assert.deepEqual(
    rows.map((row) => row.includes("end is not marked")),
    [true, false],
  );
});

test("the reported files give the command line's results and warnings", NEEDS_DATA, async (t) => {
  const [folder, native] = [dataPath("reported"), temporaryFolder()];
  const names = readdirSync(folder).filter((name) => !/\.(md|avif|expected\.png)$/.test(name));
  indexel(["encode", ...names.map((name) => join(folder, name)), "-o", native]);
  const page = await openSite(t);
  await pick(page, ...[...names, "rotated.avif"].map((name) => join(folder, name)));
  await page.getByText(`${names.length + 1} compressed and verified.`).waitFor();
  const members = unzip((await downloadResult(page)).path);
  for (const name of names) {
    const ixl = name.replace(/\w+$/, "ixl");
    assert.deepEqual(members.get(ixl), readFileSync(join(native, ixl)), name);
    const { warnings = [] } = await readAnyImage(readFileSync(join(folder, name)), { frame: 0 });
    const row = await panel(page, "Files").getByRole("listitem").filter({ hasText: name }).innerText();
    assert.equal(/warning: (.*)\./.exec(row)?.[1] ?? "", warnings.join("; "), name);
  }
  const { width, height } = await inspect(members.get("rotated.ixl"));
  assert.deepEqual([width, height], [20, 40]);

  await button(page, "tiff-palette-with-16-bit-entries").click();
  await page.getByText("It decodes to the preview. Mind the warning below.").waitFor();
});
