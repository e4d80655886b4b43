// The five parts of the lab. Their numbers are checked against the native command line.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readImage } from "indexel";
import { openSite } from "../harness/browser.js";
import { indexel, samplePath, temporaryFolder } from "../harness/files.js";
import { choose, clickPixel, fact, numberIn, picker, settled } from "../harness/lab.js";

const folder = temporaryFolder();

function payloadOf(sample, ...options) {
  const file = join(folder, "sample.ixl");
  indexel(["encode", samplePath(sample), "-o", file, "--force", "--no-verify", ...options]);
  return JSON.parse(indexel(["info", file, "--json"])).payload_bytes;
}

function assertNear(actual, expected, slack) {
  assert.ok(Math.abs(actual - expected) <= slack, `${actual} is not within ${slack} of ${expected}`);
}

async function openLab(t, query) {
  const page = await openSite(t, `#lab?${query}`);
  await settled(page);
  return page;
}

async function press(page, name) {
  await page.getByRole("button", { name, exact: true }).click();
  await settled(page);
}

async function select(page, label, value) {
  await page.getByRole("combobox", { name: label, exact: true }).selectOption(value);
  await settled(page);
}

const total = async (locator) =>
  (await locator.allTextContents()).reduce((sum, text) => sum + numberIn(text), 0);

test("the planes add up to the payload in any code and order, and dropping them loses what it should", async (t) => {
  const page = await openLab(t, "sample=moon&view=bitplanes");
  const sizes = page.locator(".lab-plane-foot strong");
  assert.equal(await sizes.count(), 8);
  assertNear(await total(sizes), payloadOf("moon", "--method", "bitplane"), 5);
  assert.equal(await fact(page, "SNR"), "Exact");

  await select(page, "Palette order", "luminance");
  await choose(page, "Code", "Gray");
  const payload = payloadOf("moon", "--method", "bitplane", "--gray", "--palette-order", "luminance");
  assertNear(await total(sizes), payload, 5);

  for (const plane of [0, 1]) await page.getByRole("checkbox", { name: `Keep plane ${plane}` }).uncheck();
  await settled(page);
  // Greys are now rounded down by 0 to 3 levels, about equally often.
  assertNear(numberIn(await fact(page, "RMS error")), Math.sqrt(3.5), 0.1);
  assert.match(await fact(page, "SNR"), /^3\d\.\d dB$/);
  assertNear(
    numberIn(await fact(page, "Coded size")),
    await total(page.locator("[data-kept=true] strong")),
    4,
  );
});

test("a heat map sums to the payload, and two methods show their difference", async (t) => {
  const page = await openLab(t, "sample=chart&view=cost");
  const first = page.getByRole("region", { name: "The first method" });
  for (const method of ["mix", "fpac-f", "huffman", "ppm"]) {
    await select(page, "Method", method);
    const payload = payloadOf("chart", "--method", method);
    assert.equal(numberIn(await fact(first, "The coder wrote")), payload, method);
    assertNear(await total(first.locator("dt:text-matches('adds up|Tables') + dd")), payload, 2);
  }
  await select(page, "Compare with", "bitplane");
  const saving = payloadOf("chart", "--method", "bitplane") - payloadOf("chart", "--method", "ppm");
  assert.match(await fact(page, "In all"), new RegExp(`^ppm saves ${saving.toLocaleString("en")} bytes`));
  await page.getByRole("img", { name: "Colour scale: ppm is cheaper" }).waitFor();
});

test("a pixel's steps add up to its cost on the heat map", async (t) => {
  const page = await openLab(t, "sample=dithered&view=cost&order=3&escape=c");
  for (const method of ["ppm", "bitplane", "mix"]) {
    await select(page, "Method", method);
    await clickPixel(page, 146, 71);
    assert.equal(await fact(page, "Pixel"), "146, 71");
    const cost = await fact(page, `Cost in ${method}`);
    await press(page, "See why");
    assert.equal(await page.locator(".lab-verdict strong").textContent(), cost);
    const steps = page.locator(".lab-step-bits");
    assertNear(await total(steps), numberIn(cost), 0.005 * ((await steps.count()) + 1));
    await page.goBack();
    await page.getByRole("button", { name: "See why" }).waitFor();
  }
});

test("the ladder follows the keys and the options, and agrees with the places that it marks", async (t) => {
  const page = await openLab(t, "sample=map&view=contexts&x=100&y=120&escape=c&counting=full");
  const verdict = page.locator(".lab-verdict");
  await picker(page).press("ArrowRight");
  await picker(page).press("Shift+ArrowUp");
  await settled(page);
  assert.match(await verdict.textContent(), /^Pixel 101, 110 /);

  await press(page, "Next surprise");
  while ((await page.locator(".lab-count s").count()) === 0) await press(page, "Next surprise");
  const cost = numberIn(await verdict.locator("strong").textContent());
  assert.ok(cost >= 7, `${cost} bits`);
  assert.match(await page.locator(".lab-step-outcome").first().textContent(), /^Escape/);

  const rung = page.locator(".lab-step").nth(1);
  await rung.getByRole("button", { name: /^Order 1/ }).click();
  await settled(page);
  assert.equal(await page.locator(".lab-neighbour").count(), 1);
  const counted = await total(rung.locator(".lab-count[title] > :last-child"));
  assert.equal(await total(page.locator(".lab-places li", { hasText: "before" })), counted);

  await choose(page, "Exclusion", "Lazy");
  assert.equal(await page.locator(".lab-count s").count(), 0);
  assert.ok(numberIn(await verdict.locator("strong").textContent()) > cost);
  await choose(page, "Escape method", "A");
  assert.match(await page.locator(".lab-step-outcome").first().textContent(), /^Escape: 1 of/);
  await choose(page, "Order", "5");
  assert.equal(await page.locator(".lab-steps > li").count(), 7);
  assert.equal(await page.locator(".lab-neighbour").count(), 5);
});

test("mix shows votes whose pulls make its prediction, and draws the chosen context", async (t) => {
  const page = await openLab(t, "sample=map&view=contexts&model=mix&effort=balanced&x=100&y=104");
  await page.getByRole("button", { name: /^All \d+ votes/ }).click();
  const pulls = await page.locator(".lab-pull").evaluateAll((bars) => bars.map((bar) => bar.ariaLabel));
  const chanceOfYes = 1 / (1 + Math.exp(-pulls.reduce((sum, pull) => sum + numberIn(pull), 0)));
  const outcome = await page.locator("[aria-pressed=true] .lab-step-outcome").textContent();
  assertNear(
    outcome.startsWith("Yes") ? chanceOfYes : 1 - chanceOfYes,
    numberIn(outcome.split(" at ")[1]) / 100,
    0.03,
  );
  const context = await page
    .getByRole("button", { name: /^nearest \d+$/ })
    .first()
    .textContent();
  await press(page, context);
  assert.equal(await page.locator(".lab-neighbour").count(), numberIn(context));
});

test("a drawn template is coded, the search beats JBIG's, and the free tree is shown", async (t) => {
  const page = await openLab(t, "sample=page&view=templates");
  const size = async () => numberIn(await fact(page, "Coded size"));
  const jbig = payloadOf("page", "--method", "bitplane");
  assert.equal(await size(), jbig);

  await press(page, "Clear");
  await press(page, "1 left");
  for (const key of ["ArrowUp", "ArrowRight", "Space"]) await page.keyboard.press(key);
  await settled(page);
  assert.equal(await size(), payloadOf("page", "--method", "bitplane", "--template=-1,0 0,-1"));

  await press(page, "Search for a template");
  await page.getByRole("button", { name: "Search for a template" }).waitFor();
  await settled(page);
  assert.ok((await size()) < jbig);

  const nodes = page.locator(".lab-tree g");
  assert.equal(await nodes.count(), 15);
  assert.match(await nodes.first().textContent(), /\?64,000 px/);
});

test("the arithmetic stepper narrows to the textbook's interval, and the decoder retraces it", async (t) => {
  const page = await openLab(t, "view=arithmetic");
  await page.getByLabel("Message", { exact: true }).fill("abccd");
  await settled(page);
  const forward = async (times) => {
    for (let move = 0; move < times; move++) await press(page, "Forward");
  };
  assert.equal(await fact(page, "Interval"), "[0, 0.2)");
  await forward(4);
  assert.equal(await fact(page, "Interval"), "[0.06752, 0.0688)");
  const output = await fact(page, "Output");
  const fraction = Number.parseInt(output, 2) / 2 ** output.length;
  assert.ok(fraction >= 0.06752 && fraction < 0.0688, output);
  await press(page, "Back");
  assert.equal(await fact(page, "Interval"), "[0.0624, 0.0688)");
  await forward(4);
  assert.equal(await fact(page, "Decoded"), "ab···");
  await page.getByRole("slider").press("End");
  assert.equal(await fact(page, "Decoded"), "abccd");

  const bitsUnder = async (name) =>
    numberIn(await page.getByRole("heading", { name, level: 4 }).textContent());
  // Five codes from a dictionary of 4, 5, 6, 7 and 8 entries.
  assert.deepEqual(await Promise.all(["Arithmetic", "Huffman", "LZW"].map(bitsUnder)), [9.6, 10, 14]);
  assert.equal(await page.getByRole("region", { name: "PPMC" }).getByRole("listitem").count(), 5);

  await page.getByLabel("Message", { exact: true }).fill("");
  await page.getByText("Type a message").waitFor();
  await choose(page, "Source", "Pixels");
  assert.equal(await page.locator(".lab-cell .lab-swatch").count(), 12);
});

test("a pixel has one colour number and one cost in every view, and each view opens on an easy case", async (t) => {
  const page = await openLab(t, "sample=pixel-art&view=contexts");
  const verdict = page.locator(".lab-verdict");
  const { y, height } = await page.locator(".lab-close-up").boundingBox();
  assert.ok(y + height < 800);
  assert.match(await page.locator(".lab-step-outcome").first().textContent(), /^Found/);
  await choose(page, "Method", "mix");
  assert.ok((await page.locator(".lab-votes tbody tr").count()) > 3);

  await clickPixel(page, 250, 60);
  const { image } = await readImage(readFileSync(samplePath("pixel-art")));
  for (const method of ["PPM", "Bitplane", "screen", "mix"]) {
    await choose(page, "Method", method);
    assert.match(
      await verdict.textContent(),
      RegExp(`^Pixel 250, 60 is +colour ${image.indices[60 * 320 + 250]} `),
    );
  }
  const cost = await verdict.locator("strong").textContent();
  await page.getByRole("link", { name: "Where the bits go" }).click();
  await select(page, "Method", "mix");
  assert.equal(await fact(page, "Cost in mix"), cost);
});

test("counts that are not sightings, and digits that are not bits, are explained", async (t) => {
  const page = await openLab(t, "sample=map&view=contexts");
  const before = await total(page.locator(".lab-places li", { hasText: "before" }));
  assert.match(
    await page.locator(".lab-sightings").textContent(),
    RegExp(`= ${before} sightings, one for each`),
  );
  const [count, times] = /so (\d+) means seen (\d+) times/
    .exec(await page.locator(".lab-step").textContent())
    .slice(1);
  assert.equal(Number(count), 2 * times - 1);

  await page.getByRole("link", { name: "Arithmetic coding" }).click();
  await page.getByRole("slider").press("End");
  await page.getByText(/add up to 22\.4 bits.*output is 24 digits/).waitFor();
});

test("true colour is coded whole by screen, and reduced for the methods that say so", async (t) => {
  const page = await openLab(t, "sample=plot&view=cost");
  const payload = payloadOf("plot");
  assert.equal(numberIn(await fact(page, "The coder wrote")), payload);
  assertNear(await total(page.locator("dt:text-matches('adds up|Tables') + dd")), payload, 2);
  const cost = await fact(page, "Cost in screen");
  await press(page, "See why");
  assert.match(await page.locator(".lab-verdict").textContent(), RegExp(`RGB(\\s\\d+){3} ${cost}$`));
  await choose(page, "Method", "PPM");
  await page.getByText("ppm stays at 256 colours").waitFor();
});
