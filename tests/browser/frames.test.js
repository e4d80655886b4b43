// The Compress view with animations and pages.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { decode, decodeFrames, encodeImage, inspect, readImage } from "indexel";
import { assertAccessible, download, openSite } from "../harness/browser.js";
import { button, downloadResult, panel, pick, unzip } from "../harness/compress.js";
import { PYTHON, ROOT } from "../harness/files.js";
import { animatedPng, coloursOf, patterned } from "../harness/images.js";

const SCREENCAST = join(ROOT, "www/samples/screencast.gif");
const frames = [0, 1, 2].map((seed) => patterned(40, 30, 5, seed));
const walk = ["walk.png", animatedPng(frames)];
/** Two pages of different sizes, one after the other. */
const scan = ["scan.pbm", Buffer.from("P4 8 2\n\x0f\x33P4 16 3\n\x01\x02\x03\x04\x05\x06", "latin1")];

/** A file's format and loop count, and each frame's size, delay and checksum, as Pillow reads them. */
function readByPillow(bytes) {
  const script = `import io, json, sys, zlib
from PIL import Image, ImageSequence
image = Image.open(io.BytesIO(sys.stdin.buffer.read()))
loop = image.info.get("loop")
frames = [(zlib.crc32(f.convert("RGBA").tobytes()), f.size, f.info.get("duration")) for f in ImageSequence.Iterator(image)]
print(json.dumps({"format": image.format, "loop": loop, "frames": frames}))`;
  return JSON.parse(execFileSync(PYTHON, ["-c", script], { input: bytes }));
}

test("an animation is kept whole, plays, and comes back as APNG or GIF", async (t) => {
  const page = await openSite(t);
  await button(page, "Animation").click();
  await page.getByText("It plays the same: all 26 frames").waitFor();
  await page.getByText(/Not kept from your file: .*cut into patches/).waitFor();
  await page.getByText(/^Frame 1\d of 26/).waitFor();
  await button(page, "Pause").click();
  await button(page, "Play").waitFor();

  const { name, bytes } = await downloadResult(page);
  await pick(page, [name, bytes]);
  const source = readByPillow(readFileSync(SCREENCAST));
  for (const [label, format] of [
    ["APNG", "PNG"],
    ["GIF", "GIF"],
  ]) {
    await panel(page, "Format").getByLabel(label).check();
    await button(page, `Download ${label}`).waitFor();
    assert.deepEqual(readByPillow((await downloadResult(page)).bytes), { ...source, format });
  }
});

test("each step shows that frame and its cost, and one frame can be kept alone", async (t) => {
  const page = await openSite(t, "", { reducedMotion: "reduce", viewport: { width: 360, height: 740 } });
  await pick(page, walk);
  const costs = [];
  for await (const { bytes } of decodeFrames((await downloadResult(page)).bytes)) costs.push(bytes);
  const canvas = page.locator(".sheet canvas");
  const steps = [
    [() => button(page, "Play").waitFor(), 0],
    [() => button(page, "Next frame").click(), 1],
    [() => page.getByLabel("Frame", { exact: true }).fill("3"), 2],
    [() => button(page, "Previous frame").click(), 1],
  ];
  for (const [act, frame] of steps) {
    await act();
    await page.getByText(`Frame ${frame + 1} of 3 ${costs[frame]} B · 100 ms`).waitFor();
    await page.waitForFunction(
      ([canvas, wanted]) => `${canvas.getContext("2d").getImageData(0, 0, 40, 30).data}` === wanted,
      [await canvas.elementHandle(), `${coloursOf(frames[frame])}`],
    );
  }
  await assertAccessible(page);

  await page.getByText("Lossy options").click();
  await page.getByLabel("Keep only one frame").check();
  await page.getByLabel("Frame to keep").fill("3");
  await page.getByText("of frame 3 alone").waitFor();
  await page.getByText("for the same pixels as PNG").waitFor();
  await page.getByText("Not kept from your file: all other frames").waitFor();
  assert.deepEqual(coloursOf(await decode((await downloadResult(page)).bytes)), coloursOf(frames[2]));
});

test("pages have a pager, and come back as one TIFF or one by one", async (t) => {
  const ixl = await encodeImage(scan[1]);
  const second = (await readImage(scan[1], { frame: 1 })).image;
  const page = await openSite(t);
  await pick(page, ["scan.ixl", ixl]);
  await button(page, "Next page").click();
  await page.getByText(`Page 2 of 2 ${(await inspect(ixl)).pages[1].totalBytes} B · 16 × 3`).waitFor();
  await page.waitForFunction(() => document.querySelector(".sheet img").naturalWidth === 16);
  const one = await download(page, button(page, "Save this page as PNG"));
  assert.deepEqual([one.name, (await readImage(one.bytes)).image], ["scan.page-2.png", second]);

  const { name, bytes } = await downloadResult(page);
  const { format, frames } = readByPillow(bytes);
  assert.deepEqual([name, format, frames.length], ["scan.tif", "TIFF", 2]);
  assert.deepEqual(frames[1], readByPillow(one.bytes).frames[0]);
});

test("a flaw on some pages names them as the pager counts them", async (t) => {
  const [good, flawed] = ["P2 1 1 9 9\n", "P2 1 1 9 10\n"];
  const page = await openSite(t);
  await pick(page, ["scan.pgm", good + flawed + good + flawed.repeat(9)]);
  await page.getByRole("note").getByText("On each of pages 2, 4, 5, 6, 7, 8, 9 and 3 more, some").waitFor();
  await pick(page, ["cut.pgm", `${good}P2 9 9 9 1`]);
  await page.getByRole("alert").getByText("Page 2: this PNM file is cut short").waitFor();
});

test("a batch keeps all frames and pages with no question, whatever the method", async (t) => {
  const page = await openSite(t);
  await pick(page, walk, scan);
  await page.getByText("2 compressed and verified.").waitFor();
  await page.getByText("Advanced").click();
  await page.getByLabel("Method", { exact: true }).selectOption("ppm");
  await page.getByText("so screen compressed 1 file").waitFor();
  const members = [...unzip((await downloadResult(page)).path).values()];
  const infos = await Promise.all(members.map((ixl) => inspect(ixl)));
  assert.deepEqual(
    infos.map(({ sequence, frames, method }) => [sequence, frames, method]),
    [
      ["pages", 2, "ppm"],
      ["animation", 3, "screen"],
    ],
  );
});
