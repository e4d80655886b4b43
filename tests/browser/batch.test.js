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
  const inOrder = [4, 3, ...good.filter((seed) => seed !== 3 && seed !== 4)];
  assert.deepEqual(await Promise.all([...members.values()].map((ixl) => decode(ixl))), inOrder.map(tile));
  assert.deepEqual([...members.keys()].slice(0, 3), [
    ".._.._up.ixl",
    "_img src=x onerror=_document.title='owned'___b_&amp;.ixl",
    "tile-0.ixl",
  ]);
  const total = [...members.values(), files[17][1], files[150][1]].reduce(
    (sum, file) => sum + file.length,
    0,
  );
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
    "deep.pgm": "P2 2 1 65535 1000 1001",
    "ramp.png": png(gradient(40, 40)),
  };
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), bytes);
  }
  const page = await openSite(t);
  const names = async () => [...unzip((await downloadResult(page)).path).keys()].sort();
  await drop(page, root);
  assert.deepEqual(await names(), ["art/a (2).ixl", "art/a.ixl", "art/maps/é.ixl", "art/ramp.ixl"]);

  await button(page, "Clear all").click();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "Choose a folder").click(),
  ]);
  await chooser.setFiles(root);
  await button(page, "See options: art/deep.pgm").click();
  await button(page, "Reduce to 256 colours").click();
  await button(page, "Back to all files").click();
  assert.deepEqual(await names(), [
    "art/a (2).ixl",
    "art/a.ixl",
    "art/deep.ixl",
    "art/maps/é.ixl",
    "art/ramp.ixl",
  ]);
  await page.getByText("Not exact: 1 image").waitFor();
});

test("the saving counts all that was dropped, and the ZIP can carry the originals and be opened again", async (t) => {
  const files = [
    ["big.png", png(patterned(200, 200))],
    ["dot.pbm", Buffer.from("P1 1 1 0")],
    ["notes.txt", Buffer.alloc(5000, "words ")],
  ];
  const page = await openSite(t);
  await pick(page, ...files);
  await page.getByText("2 compressed and verified, 1 left out.").waitFor();
  await page.getByLabel("Include the 1 file left out").check();
  await page.getByLabel("Use the original of the 1 file that came out larger").check();
  const zip = await downloadResult(page);
  const members = unzip(zip.path);
  assert.deepEqual([...members].slice(1), files.slice(1));
  const [before, after] = [files, [...members]].map((all) =>
    all.reduce((sum, [, file]) => sum + file.length, 0),
  );
  const result = await panel(page, "Result").innerText();
  assert.ok(result.includes(`${Math.round(100 - (100 * after) / before)}% smaller`), result);
  assert.ok(result.includes(`From ${before.toLocaleString("en")} B for all 3 files`), result);

  await button(page, "Clear all").click();
  const damaged = Buffer.from(zip.bytes);
  damaged.write("1", damaged.indexOf("P1 1 1 0") + 7);
  await pick(page, [zip.name, damaged], ["cut.zip", zip.bytes.subarray(0, 99)]);
  await page.getByText("1 restored, 3 left out.").waitFor();
  const rows = await panel(page, "Files").getByRole("listitem").allInnerTexts();
  assert.match(rows.join("|"), /cut.zip.*could not be opened.*\|dot.pbm.*in the ZIP is damaged/s);
  const restored = unzip((await downloadResult(page)).path).get("big.png");
  assert.deepEqual((await readImage(restored)).image, patterned(200, 200));
});

test("rows are sorted, and the browser's Back leads from a file to its row", async (t) => {
  const page = await openSite(t);
  const names = () => panel(page, "Files").locator(".name").allTextContents();
  await pick(page, ["p10.png", png(tile(1))], ["P9.png", png(tile(2))]);
  await pick(page, ["z.png", png(tile(3))], ["a.png", png(tile(4))]);
  await page.getByText("4 compressed and verified.").waitFor();
  assert.deepEqual(await names(), ["a.png", "P9.png", "p10.png", "z.png"]);
  const heading = (name) => page.getByRole("heading", { name, level: 1 }).waitFor();
  await button(page, "p10.png").click();
  await heading("p10.png");
  await page.goBack();
  await page.locator(".name:focus").getByText("p10.png").waitFor();
  await page.goForward();
  await heading("p10.png");
  await page.getByRole("link", { name: "Lab", exact: true }).click();
  await page.getByRole("button", { name: "p10.png", pressed: true }).waitFor();
  await page.goBack();
  await heading("p10.png");
  await page.goBack();
  await heading("4 files");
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
