// One file at a time: the result, the panels around it, and the settings.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { decode, encode, inspect, readImage, writeImage } from "indexel";
import { download, openSite } from "../harness/browser.js";
import { button, downloadResult, drop, panel, pick } from "../harness/compress.js";
import { dataPath, indexel, NEEDS_DATA, samplePath } from "../harness/files.js";
import { patterned, png } from "../harness/images.js";

const imageOf = async (file) => (await readImage(file)).image;
const numberIn = (text) => Number(text.replace(/[^\d.]/g, ""));

test(
  "a dropped corpus PNG shows its planes and sizes, and the command line restores the download",
  NEEDS_DATA,
  async (t) => {
    const path = dataPath("corpus/diagram/maxima-plotdf1.png");
    const image = await imageOf(readFileSync(path));
    const page = await openSite(t);
    await drop(page, path);
    await page.getByRole("status").getByText("Verified").waitFor();
    const { name, bytes } = await downloadResult(page);
    assert.equal(name, "maxima-plotdf1.ixl");
    const { method, options, usedColours } = await inspect(bytes);
    assert.deepEqual([method, options.effort], ["mix", "balanced"]);
    assert.deepEqual(await imageOf(indexel(["decode", "-", "-o", "-"], bytes)), image);

    const planes = panel(page, "Bitplanes");
    const totals = [];
    for (const gray of [false, true]) {
      await planes.getByLabel(gray ? "Gray code" : "Binary").check();
      await planes.locator("[aria-busy=false]").waitFor();
      const sizes = (await planes.locator("li strong").allTextContents()).map(numberIn);
      assert.equal(await planes.getByRole("img").count(), Math.ceil(Math.log2(usedColours)));
      const { payloadBytes } = await inspect(await encode(image, { method: "bitplane", gray }));
      totals.push(sizes.reduce((sum, size) => sum + size));
      assert.ok(Math.abs(totals.at(-1) - payloadBytes) <= 8, `${sizes} against ${payloadBytes}`);
    }
    assert.notEqual(totals[0], totals[1]);

    await page.locator("table[aria-busy=false]").waitFor();
    const sizeShown = async (row) =>
      numberIn(
        await page
          .getByRole("row")
          .filter({ has: page.getByText(row, { exact: true }) })
          .locator(".bar")
          .textContent(),
      );
    for (const method of ["bitplane", "ppm", "combined"]) {
      assert.equal(await sizeShown(method), (await encode(image, { method })).length, method);
    }
  },
);

test("the comparison runs slow methods on request, and exports every row", async (t) => {
  const image = patterned(64, 48);
  const page = await openSite(t);
  await pick(page, ['=SUM(1,"2").png', png(image)]);
  await page.locator("table[aria-busy=false]").waitFor();
  await page.getByRole("row", { name: "free-tree On request" }).waitFor();
  await button(page, "Run free-tree").click();
  await page.getByRole("row", { name: /^free-tree \d+ B/ }).waitFor();
  await button(page, "Run the rest").click();
  await page.locator("table[aria-busy=false]").waitFor();

  const [heading, ...lines] = (await download(page, button(page, "Export CSV"))).bytes
    .toString()
    .trim()
    .split("\r\n");
  assert.equal(heading, "file,method,bytes,bits_per_pixel,ratio_to_source,encode_ms,decode_ms");
  const file = `"'=SUM(1,""2"").png",`;
  assert.ok(lines.every((line) => line.startsWith(file)));
  const sizes = new Map(
    lines.map((line) => line.slice(file.length).split(",")).map(([name, bytes]) => [name, Number(bytes)]),
  );
  assert.equal(sizes.size, 22);
  assert.equal(sizes.get("source"), png(image).length);
  assert.equal(sizes.get("PNG"), (await writeImage(image)).length);
  assert.equal(sizes.get("mix max"), (await encode(image, { effort: "max" })).length);
  assert.equal(sizes.get("free-tree"), (await encode(image, { method: "free-tree" })).length);
});

test("effort and the advanced options reach the file, and a bad value can be mended", async (t) => {
  const page = await openSite(t);
  await button(page, "Chart").click();
  const info = async () => inspect((await downloadResult(page)).bytes);
  await page.getByLabel("Fast", { exact: true }).check();
  assert.equal((await info()).options.effort, "fast");

  await page.getByText("Advanced").click();
  await page.getByLabel("Method", { exact: true }).selectOption("ppm");
  await page.getByLabel("Escape").selectOption("a");
  const order = page.getByLabel("Order", { exact: true });
  await order.fill("9");
  await order.press("Enter");
  await page
    .getByRole("alert")
    .getByText(/cannot be "9"; use a whole number from 0 to 6/)
    .waitFor();
  await order.fill("3");
  await order.press("Enter");
  const { method, options } = await info();
  assert.deepEqual([method, options.order, options.escape], ["ppm", "3", "a"]);
  await button(page, "Reset to defaults").click();
  assert.deepEqual((await info()).options, { effort: "balanced" });
});

test("a pasted image shows its palette with counts, and what was left behind", async (t) => {
  const image = patterned(40, 30);
  const page = await openSite(t);
  await button(page, "Choose files").waitFor();
  await page.evaluate(
    (bytes) => {
      const clipboardData = new DataTransfer();
      clipboardData.items.add(new File([Uint8Array.from(bytes)], "image.png"));
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    },
    [...png(image, "a comment")],
  );
  await page.getByText(/Not kept from your file: text notes/).waitFor();
  await page.getByText("7 colours, 2 of them unused").waitFor();
  const counts = Array.from(
    { length: 7 },
    (_, entry) => image.indices.filter((index) => index === entry).length,
  );
  assert.deepEqual((await page.locator(".palette code + span").allTextContents()).map(numberIn), counts);
  assert.deepEqual((await page.locator(".palette code").allTextContents()).slice(4), [
    "#40db34",
    "#01020304",
    "#00ff00",
  ]);

  await page.getByText("Advanced").click();
  await page.getByLabel("Pixels only").check();
  assert.equal((await decode((await downloadResult(page)).bytes)).palette.length, 5 * 4);
});

test("the page says so when the source is smaller", async (t) => {
  const page = await openSite(t);
  await pick(page, ["dot.pbm", "P1 1 1 0"]);
  await page.getByText("This is larger than your file of 8 B").waitFor();
  await page.getByText("Your file is the smallest of these").waitFor();
});

test("an .ixl file is shown, and comes back as PNG", async (t) => {
  const image = { ...patterned(50, 20), metadata: { gamma: 45455, orientation: 6 } };
  const page = await openSite(t);
  await pick(page, ["sprite.ixl", await encode(image, { method: "ppm" })]);
  const { name, bytes } = await downloadResult(page);
  assert.equal(name, "sprite.png");
  assert.deepEqual(await imageOf(bytes), image);
  const box = await page.getByRole("img", { name: "sprite.ixl" }).boundingBox();
  assert.equal(box.height / box.width, 50 / 20);
});

test("the viewer zooms by whole pixels, and pans by mouse and by keyboard", async (t) => {
  const page = await openSite(t);
  await pick(page, samplePath("pixel-art"));
  const picture = page.getByRole("img", { name: "pixel-art.png" });
  const fitted = await picture.boundingBox();
  assert.equal(fitted.width % 320, 0);
  assert.equal(await picture.evaluate((element) => getComputedStyle(element).imageRendering), "pixelated");
  await button(page, "Zoom in").click();
  const zoomed = await picture.boundingBox();
  assert.equal(zoomed.width, 2 * fitted.width);

  await page.mouse.move(400, 400);
  await page.mouse.down();
  await page.mouse.move(430, 420);
  await page.mouse.up();
  await page.keyboard.press("ArrowRight");
  const panned = await picture.boundingBox();
  assert.deepEqual([panned.x - zoomed.x, panned.y - zoomed.y], [30 - 48, 20]);
  await page.keyboard.press("0");
  assert.deepEqual(await picture.boundingBox(), fitted);
});
