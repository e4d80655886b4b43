import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { decode, encode, readImage } from "indexel";
import { assertAccessible, openSite } from "../harness/browser.js";
import { button, downloadResult, drop, panel, pick, unzip } from "../harness/compress.js";
import { temporaryFolder } from "../harness/files.js";
import { gradient, patterned, png } from "../harness/images.js";

const HOSTILE = `<img src=x onerror="document.title='owned'"><b>&amp;.png`;
const tile = (seed) => patterned(24 + (seed % 9), 16, 5, seed);

test("200 files: two bad ones fail alone, and a name full of HTML stays text", async (t) => {
  const files = Array.from({ length: 200 }, (_, seed) => [`tile-${seed}.png`, png(tile(seed))]);
  files[3][0] = HOSTILE;
  files[4][0] = "..\\..\\up.png";
  files[17] = ["notes.txt", Buffer.from("no image")];
  files[150][1] = files[150][1].subarray(0, 90);
  const page = await openSite(t);
  await pick(page, ...files);
  await page.getByText("198 compressed and verified, 2 left out.").waitFor();
  await page.getByRole("button", { name: HOSTILE, exact: true }).waitFor();
  assert.equal(await page.locator("main img, main b").count(), 0);
  assert.notEqual(await page.title(), "owned");

  const members = unzip((await downloadResult(page)).path);
  const good = [...files.keys()].filter((seed) => seed !== 17 && seed !== 150);
  assert.deepEqual(await Promise.all([...members.values()].map((ixl) => decode(ixl))), good.map(tile));
  assert.deepEqual([...members.keys()].slice(2, 5), [
    "tile-2.ixl",
    "_img src=x onerror=_document.title='owned'___b_&amp;.ixl",
    ".._.._up.ixl",
  ]);
  const total = [...members.values()].reduce((sum, ixl) => sum + ixl.length, 0);
  assert.equal(await panel(page, "Result").locator("strong").getAttribute("title"), `${total} bytes`);

  await page.getByLabel("Show only what was left out").check();
  const causes = await panel(page, "Files").getByRole("listitem").allInnerTexts();
  assert.equal(causes.length, 2);
  assert.match(causes[0], /notes.txt.*not an image/s);
  assert.match(causes[1], /tile-150.png.*cut short/s);
  await assertAccessible(page);
});

test("a folder, dropped or picked, keeps its tree, and names that collide are numbered", async (t) => {
  const root = join(temporaryFolder(), "art");
  const files = {
    "a.gif": png(tile(1)),
    "a.png": png(tile(2)),
    "maps/é.png": png(tile(3)),
    "photo.png": png(gradient(40, 40)),
  };
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), bytes);
  }
  const page = await openSite(t);
  const names = async () => [...unzip((await downloadResult(page)).path).keys()].sort();
  await drop(page, root);
  assert.deepEqual(await names(), ["art/a (2).ixl", "art/a.ixl", "art/maps/é.ixl"]);

  await button(page, "Clear all").click();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "Choose a folder").click(),
  ]);
  await chooser.setFiles(root);
  await button(page, "See options: art/photo.png").click();
  await button(page, /Compress with \d+ colours/).click();
  await button(page, "Back to all files").click();
  assert.deepEqual(await names(), ["art/a (2).ixl", "art/a.ixl", "art/maps/é.ixl", "art/photo.ixl"]);
  await page.getByText("Not exact: 1 image").waitFor();
});

test("many .ixl files come back as PNG", async (t) => {
  const files = await Promise.all([0, 1, 2].map(async (seed) => [`${seed}.ixl`, await encode(tile(seed))]));
  const page = await openSite(t);
  await pick(page, ...files, ["cut.ixl", files[0][1].subarray(0, 20)]);
  await page.getByText("3 restored, 1 left out.").waitFor();
  const members = unzip((await downloadResult(page)).path);
  for (const seed of [0, 1, 2])
    assert.deepEqual((await readImage(members.get(`${seed}.png`))).image, tile(seed));
});

test("one file can be cancelled while the others go on, and resumed", async (t) => {
  const page = await openSite(t);
  await pick(page, ["a.png", png(tile(1))], ["b.png", png(tile(2))]);
  await page.getByText("Advanced").click();
  const method = page.getByLabel("Method", { exact: true });
  await method.selectOption("free-tree");
  await pick(page, ["slow.png", png(patterned(2000, 2000, 16))], ["c.png", png(tile(3))]);
  await page.getByRole("progressbar", { name: "slow.png" }).waitFor();
  await button(page, "Cancel: slow.png").click();
  await page.getByText("3 compressed and verified, 1 left out.").waitFor();
  await method.selectOption("rle");
  await button(page, "Try again: slow.png").click();
  await page.getByText("4 compressed and verified.").waitFor();
});
