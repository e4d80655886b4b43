// Whatever Chromium and Indexel both open must look the same in Chromium after the trip to .ixl and back.

import assert from "node:assert/strict";
import { copyFileSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { openPage } from "../harness/browser.js";
import { dataPath, indexel, NEEDS_DATA, ROOT, temporaryFolder } from "../harness/files.js";
import { serve } from "../harness/server.js";

/** `cargo test --test formats` leaves its flawed files here. */
const SPECIMENS = join(ROOT, "target/tmp/specimens");
const NEEDS_SPECIMENS = {
  skip: !existsSync(SPECIMENS) && !process.env.INDEXEL_REQUIRE_DATA && "run `make test-rust` first",
};

/** Files on which viewers disagree, so that Chromium is not followed. Each is read with a warning. */
const DISPUTED = [
  // It shows an index beyond a PNG's palette as the last entry, where the specification has black.
  /^(png-index-beyond-palette|beyond)\.png$/,
  // It takes a bitmap's palette or masks for pixels.
  /^(bmp-pixel-offset-omits-palette|offset-54|offset-masks)\.bmp$/,
  // It shows what a bitmap's runs pass over as black, where others have index 0.
  /^(jump|early-end)\.bmp$/,
];

/** It also widens a bitmap's 5- and 6-bit samples by rounding to the nearest level, where Pillow rounds down. */
const isExplained = ([name, difference]) =>
  DISPUTED.some((pattern) => pattern.test(name)) || (/^rgb16.*\.bmp$/.test(name) && difference === 1);

/** Runs a batch in which some files are refused. */
function batch(args) {
  try {
    indexel([...args, "--quiet"]);
  } catch (error) {
    if (error.status !== 1) throw error;
  }
}

/** In the page: the largest difference between two files' first frames, or nothing if the first does not show. */
async function compare([source, copy]) {
  const show = async (src) => {
    const image = Object.assign(new Image(), { src });
    await image.decode();
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    return context.getImageData(0, 0, image.width, image.height);
  };
  const before = await show(source).catch(() => undefined);
  // Some files that Chromium gives up on load all the same, and are blank.
  if (!before?.data.some(Boolean)) return undefined;
  const after = await show(copy);
  if (before.width !== after.width || before.height !== after.height) return 255;
  return before.data.reduce((most, value, at) => Math.max(most, Math.abs(value - after.data[at])), 0);
}

/** Gives how many files were compared, and the differences that nothing explains. */
async function compareTrips(t, folders) {
  const [sources, packed, copies] = [temporaryFolder(), temporaryFolder(), temporaryFolder()];
  for (const folder of folders) {
    for (const name of readdirSync(folder).filter((name) =>
      /(?<!expected)\.(png|gif|bmp|ico|webp)$/.test(name),
    )) {
      // The second extension is the one that is replaced, so names that differ only in theirs stay apart.
      copyFileSync(join(folder, name), join(sources, `${name}.png`));
    }
  }
  batch(["encode", sources, "-o", packed, "--effort", "fast", "--no-verify"]);
  batch(["decode", packed, "-o", copies, "--format", "png"]);
  const server = await serve({ "/sources/": sources, "/copies/": copies, "/index.html": "" });
  t.after(server.close);
  const page = await openPage(t, `${server.origin}/`);
  const outcome = { compared: 0, differences: [] };
  for (const name of readdirSync(copies)) {
    const difference = await page.evaluate(compare, [`sources/${name}`, `copies/${name}`]);
    if (difference !== undefined) outcome.compared++;
    const found = [name.slice(0, -".png".length), difference];
    if (difference > 0 && !isExplained(found)) outcome.differences.push(found);
  }
  t.diagnostic(`${outcome.compared} files compared`);
  return outcome;
}

test("the public test files look the same after the trip", NEEDS_DATA, async (t) => {
  const folders = ["formats/pngsuite", "formats/bmpsuite", "formats/everyday", "reported"].map(dataPath);
  const { compared, differences } = await compareTrips(t, folders);
  assert.ok(compared > 180, `${compared} were compared`);
  assert.deepEqual(differences, []);
});

test("flawed files look the same after the trip", NEEDS_SPECIMENS, async (t) => {
  const { compared, differences } = await compareTrips(t, [SPECIMENS]);
  assert.ok(compared > 60, `${compared} were compared`);
  assert.deepEqual(differences, []);
});
