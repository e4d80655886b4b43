// <indexel-lab>. The views themselves are tested on the site.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { heard, openListening } from "../harness/elements.js";
import { copied, host } from "../harness/embed.js";
import { samplePath } from "../harness/files.js";

async function open(t, body) {
  const { origin } = await host(t, {
    ...copied("/", "lab"),
    "/map.png": readFileSync(samplePath("map")),
    "/index.html": `<!doctype html><script type="module" src="indexel-lab.js"></script><body>${body}`,
  });
  return openListening(t, `${origin}/`);
}

async function settled(page) {
  await page.locator(".lab-panel").first().waitFor();
  await page.locator("[aria-busy=true]").first().waitFor({ state: "detached" });
}

test("the page's styles do not reach in, and the lab's do not leak out", async (t) => {
  const page = await open(
    t,
    '<indexel-lab id="it" src="map.png"></indexel-lab><button class="button">Ours</button>',
  );
  await settled(page);
  const before = await page.locator("#it").screenshot();
  await page.addStyleTag({
    content: `html { font-size: 10px; --text: red }
      body { color: red; font: italic 30px/3 serif; letter-spacing: 3px; text-transform: uppercase; text-align: right }
      div, p, canvas, h2, label, .card { border: 5px solid red !important }`,
  });
  assert.ok(before.equals(await page.locator("#it").screenshot()));
  assert.equal(
    await page.evaluate(() => document.adoptedStyleSheets.length + document.styleSheets.length),
    1,
  );
});

test("views keep their own settings, and follow their attributes", async (t) => {
  const lab = (id) =>
    `<indexel-lab id="${id}" src="map.png" view="contexts" settings="order=3"></indexel-lab>`;
  const page = await open(t, lab("a") + lab("b"));
  assert.deepEqual(await heard(page, 2), ["a load", "b load"]);
  const order = (id, name) =>
    page.locator(id).getByRole("group", { name: "Order" }).getByRole("radio", { name });
  await order("#a", "1").check();
  assert.deepEqual([await order("#a", "1").isChecked(), await order("#b", "3").isChecked()], [true, true]);
  assert.equal(new URL(page.url()).hash, "");

  await page.evaluate(() => Object.assign(a, { view: "pie" }).id);
  assert.match(await page.locator("#a").getByRole("alert").textContent(), /no view “pie”.*bitplanes/);
  await page.evaluate(() => b.setAttribute("src", "missing.png"));
  assert.deepEqual(await heard(page, 1), ["b error load-failed"]);
  assert.match(await page.locator("#b").getByRole("alert").textContent(), /missing\.png.*404/);

  await page.evaluate(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 64, height: 64 });
    const context = canvas.getContext("2d");
    context.fillStyle = context.createConicGradient(0, 32, 32);
    for (const [at, colour] of ["red", "lime", "blue"].entries())
      context.fillStyle.addColorStop(at / 2, colour);
    context.fillRect(0, 0, 64, 64);
    Object.assign(b, { src: canvas.toDataURL("image/jpeg"), view: "cost" });
  });
  assert.deepEqual(await heard(page, 1), ["b load"]);
  await page.locator("#b").getByText("screen codes all of this image’s colours").waitFor();
});
