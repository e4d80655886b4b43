// The Compress view with more than 256 colours, and with the formats that only the browser reads.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { test } from "node:test";
import { decodeImage, encode, inspect, readAnyImage } from "indexel";
import { assertAccessible, openSite } from "../harness/browser.js";
import { button, downloadResult, drop, panel, pick, unzip } from "../harness/compress.js";
import { dataPath, NEEDS_DATA, PYTHON, samplePath, temporaryFolder } from "../harness/files.js";
import { gradient, png } from "../harness/images.js";

const numberIn = (text) => Number(text.replace(/[^\d.]/g, ""));

test("a real screenshot gives a verified file with no question asked", NEEDS_DATA, async (t) => {
  const path = dataPath("true-colour/screenshot/django-template-lines.png");
  const page = await openSite(t);
  await drop(page, path);
  await page.getByRole("status").getByText("Verified").waitFor();
  const { bytes } = await downloadResult(page);
  assert.equal((await inspect(bytes)).method, "screen");
  assert.deepEqual(await decodeImage(bytes), (await readAnyImage(readFileSync(path))).image);
});

test("bitplanes are shown by channel, and the classic methods say where they stop", async (t) => {
  const pixels = gradient(256, 8);
  pixels.data.forEach((_, at) => {
    if (at % 4 === 0) pixels.data[at] = (at / 4) * 5;
  });
  pixels.data[3] = 7;
  const page = await openSite(t);
  await pick(page, ["ramp.png", png(pixels)]);
  await panel(page, "Alpha").waitFor();
  assert.equal(await panel(page, "Bitplanes").getByRole("img").count(), 32);
  const reds = {
    ...pixels,
    indices: pixels.data.filter((_, at) => at % 4 === 0),
    palette: Array.from({ length: 1024 }, (_, at) => (at % 4 === 3 ? 255 : at >> 2)),
  };
  const { payloadBytes } = await inspect(
    await encode(reds, { method: "bitplane", paletteOrder: "original" }),
  );
  const sizes = (await panel(page, "Red").locator("strong").allTextContents()).map(numberIn);
  assert.ok(Math.abs(sizes.reduce((sum, size) => sum + size) - payloadBytes) <= 6, `${sizes}`);

  await page.getByText("the classic methods take at most 256 colours").waitFor();
  assert.equal(await page.getByRole("rowheader", { name: "ppm", exact: true }).count(), 0);
  await page.getByText("Advanced").click();
  await page.getByLabel("Method", { exact: true }).selectOption("ppm");
  await page.getByText("ppm takes only still images of up to 256 colours, so screen").waitFor();
  assert.deepEqual((await decodeImage((await downloadResult(page)).bytes)).data, pixels.data);
  await assertAccessible(page);
});

test("true colour comes back as PNG, BMP or PPM", async (t) => {
  const { image } = await readAnyImage(readFileSync(samplePath("plot")));
  const page = await openSite(t);
  await button(page, "Plot").click();
  const { name, bytes } = await downloadResult(page);
  await pick(page, [name, bytes]);
  for (const [label, format] of [
    ["PNG", "png"],
    ["BMP", "bmp"],
    ["PPM", "pnm"],
  ]) {
    await panel(page, "Format").getByLabel(label).check();
    await button(page, `Download ${label}`).waitFor();
    const restored = await downloadResult(page);
    const loaded = await readAnyImage(restored.bytes);
    assert.deepEqual([restored.name, loaded.format], [`plot.${label.toLowerCase()}`, format]);
    assert.deepEqual(loaded.image.data, image.data);
  }
});

/** Pillow's lossy files of 40×24 pixels: `FORMAT-ORIENTATION.FORMAT`, and a turned animation. */
function writeTurnedFiles() {
  const folder = temporaryFolder();
  const script = `from PIL import Image
ramp = Image.linear_gradient("L")
frames = [Image.merge("RGB", [ramp, ramp.rotate(90), ramp.point(lambda _: blue)]).resize((40, 24)) for blue in (0, 250)]
for orientation in range(1, 9):
    exif = Image.Exif()
    exif[274] = orientation
    for format in ("avif", "jpeg", "webp"):
        frames[0].save(f"{format}-{orientation}.{format}", exif=exif.tobytes())
frames[0].save("moving.avif", save_all=True, append_images=frames[1:])
# Pillow cannot write a turned animation, so a rotation takes the place of the track's colour box.
moving = open("moving.avif", "rb").read()
at = moving.rindex(b"colrnclx") - 4
open("moving.avif", "wb").write(moving[:at] + b"\\0\\0\\0\\x09irot\\x01\\0\\0\\0\\x0afree\\0\\0" + moving[at + 19 :])`;
  execFileSync(PYTHON, ["-c", script], { cwd: folder });
  return readdirSync(folder).map((name) => join(folder, name));
}

/** What `<img>` shows of a file. */
function shownBy(page, path) {
  return page.evaluate(
    async (bytes) => {
      const image = Object.assign(new Image(), {
        src: URL.createObjectURL(new Blob([Uint8Array.from(bytes)])),
      });
      await image.decode();
      const { naturalWidth: width, naturalHeight: height } = image;
      const context = new OffscreenCanvas(width, height).getContext("2d");
      context.drawImage(image, 0, 0);
      return { width, height, data: [...context.getImageData(0, 0, width, height).data] };
    },
    [...readFileSync(path)],
  );
}

test("JPEG, WebP and AVIF are kept as <img> shows them, however they are turned", async (t) => {
  const paths = writeTurnedFiles();
  const page = await openSite(t);
  await pick(page, ...paths);
  await page.getByText("24 compressed and verified, 1 left out.").waitFor();
  const members = unzip((await downloadResult(page)).path);
  for (const path of paths.filter((path) => !path.endsWith("moving.avif"))) {
    const { width, height, data } = await decodeImage(members.get(`${parse(path).name}.ixl`));
    assert.deepEqual({ width, height, data: [...data] }, await shownBy(page, path), path);
  }
  assert.equal((await inspect(members.get("avif-6.ixl"))).width, 24);

  // The second frame differs from the first in blue alone.
  await button(page, "See options: moving.avif").click();
  await button(page, "Keep one frame").click();
  await page.getByLabel("Frame to keep").fill("2");
  await page.getByText("of frame 2 alone").waitFor();
  const kept = await decodeImage((await downloadResult(page)).bytes);
  const first = await shownBy(
    page,
    paths.find((path) => path.endsWith("moving.avif")),
  );
  assert.deepEqual([kept.width, kept.height], [24, 40]);
  assert.ok(kept.data.every((sample, at) => Math.abs(sample - (at % 4 === 2 ? 250 : first.data[at])) < 40));
});

test("a result that is larger than its JPEG is called so", async (t) => {
  const page = await openSite(t);
  const jpeg = await page.evaluate(
    async (address) => {
      const canvas = new OffscreenCanvas(320, 200);
      canvas.getContext("2d").drawImage(await createImageBitmap(await (await fetch(address)).blob()), 0, 0);
      return [...(await (await canvas.convertToBlob({ type: "image/jpeg", quality: 0.5 })).bytes())];
    },
    await button(page, "Pixel art").locator("img").getAttribute("src"),
  );
  await pick(page, ["photo.jpg", jpeg]);
  await page
    .getByRole("status")
    .getByText(/larger than your file.*so keep that. JPEG/)
    .waitFor();
  assert.ok((await downloadResult(page)).bytes.length > jpeg.length);
  assert.equal(await page.locator(".badge.good").count(), 0);
});
