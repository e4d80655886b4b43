// What the lab's parts share: the address, the visitor's images, saving, and coping with trouble.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { decodeImage, encodeImage } from "indexel";
import { assertAccessible, download, openPage, openSite } from "../harness/browser.js";
import { indexel, samplePath } from "../harness/files.js";
import { animatedPng, gradient, patterned, png } from "../harness/images.js";
import { choose, clickPixel, fact, numberIn, picker, settled } from "../harness/lab.js";

const VIEWS = ["Bitplanes", "Where the bits go", "Contexts", "Templates", "Arithmetic coding"];

async function openFile(page, name, buffer) {
  await page.getByLabel("Your file").setInputFiles({ name, mimeType: "application/octet-stream", buffer });
}

async function visit(page, view) {
  await page.getByRole("link", { name: view }).click();
  await settled(page);
}

test("the address holds the sample, view, options and pixel", async (t) => {
  const page = await openSite(t, "#lab");
  await page.getByRole("button", { name: "Chart" }).click();
  await visit(page, "Contexts");
  await choose(page, "Order", "4");
  await clickPixel(page, 130, 70);
  await page.waitForURL(/#lab\?sample=chart&view=contexts&order=4&x=130&y=70$/);
  await settled(page);
  const reasoning = (page) => page.getByRole("region", { name: "reasoning" }).textContent();

  const linked = await openPage(t, page.url());
  await settled(linked);
  assert.equal(await reasoning(linked), await reasoning(page));

  await linked.evaluate(() => {
    location.hash = "#lab?sample=own&view=contexts&order=99&model=zip&x=9999&y=3&step=77";
  });
  await linked.getByText("a sample stands in").waitFor();
  await linked.getByText("Pixel 319, 3 is").waitFor();
  assert.ok(await linked.getByRole("radio", { name: "2", exact: true }).isChecked());
});

test("pictures and drawings save as PNG", async (t) => {
  const page = await openSite(t, "#lab?sample=page&view=contexts");
  await settled(page);
  const save = (title) => download(page, page.getByRole("button", { name: `Save as PNG: ${title}` }));
  const asIxl = (bytes) => indexel(["encode", "-", "-o", "-", "--pixels-only"], bytes);
  const picture = await save("The image");
  assert.equal(picture.name, "the-image.png");
  assert.deepEqual(asIxl(picture.bytes), asIxl(await readFile(samplePath("page"))));

  const drawing = await save("Close-up");
  const ixl = indexel(["encode", "-", "-o", "-", "--quantize", "16"], drawing.bytes);
  const { width, colours } = JSON.parse(indexel(["info", "-", "--json"], ixl));
  assert.ok(width > 500 && colours > 3, `${width} wide, in ${colours} colours`);

  // Under the map, which is twice the image's size, runs its scale from dark to bright.
  await visit(page, "Where the bits go");
  const heat = await decodeImage(
    await encodeImage((await save("Bits spent by ppm")).bytes, { effort: "fast" }),
  );
  const red = (x, y) => heat.data[4 * (y * heat.width + x)];
  const scale = [20, 200, 400].map((x) => red(x, heat.height - 63));
  assert.ok(heat.height > 400 + 100 && scale[0] < 30 && scale[1] > 80 && scale[2] > 200, String(scale));
});

test("the visitor's own files open, or fail with their cause", async (t) => {
  const page = await openSite(t, "#lab?view=bitplanes");
  const name = "<img src=x onerror=alert(1)>.png";
  await openFile(page, name, Buffer.from("not an image"));
  assert.match(await page.getByRole("alert").textContent(), /^<img src=x .* could not be opened: .*image/);

  await openFile(page, "ramp.png", png(gradient(64, 64)));
  await page.getByText("bitplane stays at 256 colours").waitFor();
  await openFile(page, "frames.png", animatedPng([0, 1].map((seed) => patterned(9, 9, 3, seed))));
  await page.getByText("the first of the file’s 2 frames").waitFor();
  await openFile(
    page,
    "photo.jpg",
    await page.screenshot({ type: "jpeg", clip: { x: 0, y: 0, width: 200, height: 60 } }),
  );
  await page.getByText("reduced to 256").waitFor();
  await openFile(page, "own.ixl", indexel(["encode", "-", "-o", "-"], png(patterned(40, 30, 5))));
  await page.getByText("5 colours in use, on 3 planes").waitFor();

  const dot = [...png(patterned(1, 1, 1))];
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(bytes)], "dot.png"));
    return transfer;
  }, dot);
  await page.dispatchEvent("h1", "drop", { dataTransfer });
  await page.getByText("1 colour in use, on 1 plane").waitFor();
  for (const view of VIEWS) {
    await visit(page, view);
    assert.deepEqual(await page.getByRole("alert").allTextContents(), []);
    assert.doesNotMatch(await page.locator(".lab-part").textContent(), /NaN|undefined|∞/);
  }
});

test("a 40-megapixel image is studied in parts, and a new setting replaces slow work", async (t) => {
  const page = await openSite(t, "#lab?view=cost");
  await openFile(page, "large.png", png(patterned(8000, 5000, 16)));
  await page.getByText("640 × 400 pixels from 3680, 2300").waitFor();
  await picker(page, "The whole image").press("ArrowLeft");
  await page.getByText("from 3640, 2320").waitFor();
  await settled(page);
  const size = await fact(page, "The coder wrote");

  const method = page.getByRole("combobox", { name: "Method" });
  await method.selectOption("free-tree");
  const [stopped] = await Promise.all([
    Promise.any(page.workers().map((worker) => worker.waitForEvent("close"))),
    method.selectOption("ppm"),
  ]);
  assert.ok(!page.workers().includes(stopped));
  await settled(page);
  assert.equal(await fact(page, "The coder wrote"), size);
});

test("a worker that dies is reported and replaced", async (t) => {
  const page = await openSite(t, "#lab?view=cost");
  await settled(page);
  const breakWorker = () => {
    self.postMessage = () => {
      throw new Error("out of memory");
    };
  };
  await Promise.all(page.workers().map((worker) => worker.evaluate(breakWorker)));
  await choose(page, "Order", "1");
  assert.match(await page.getByRole("alert").textContent(), /worker stopped .* replaced/);
  while (await page.getByRole("alert").count()) {
    await page.getByRole("button", { name: "Try again" }).click();
    await settled(page);
  }
  assert.ok(numberIn(await fact(page, "The coder wrote")) > 1000);
});

for (const [colorScheme, width, settings] of [
  ["light", 1280, "versus=mix"],
  ["dark", 360, "model=mix&source=pixels&drop=1&moves=15"],
]) {
  test(`every part is accessible in ${colorScheme} at ${width} px`, async (t) => {
    const page = await openSite(t, `#lab?${settings}`, { colorScheme, viewport: { width, height: 800 } });
    for (const view of VIEWS) {
      await visit(page, view);
      await assertAccessible(page);
      const tops = await page
        .locator(".lab-figure :is(canvas, svg[role=img])")
        .evaluateAll((all) => all.map((picture) => picture.getBoundingClientRect().top + scrollY));
      assert.ok(
        width > 360 || Math.min(...tops) < 640 - 200,
        `${view}'s first figure is at ${Math.min(...tops)}`,
      );
    }
  });
}
