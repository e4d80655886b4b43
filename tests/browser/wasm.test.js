// What the shipped full build hands to the browser by itself: pictures, and the message of a panic.

import assert from "node:assert/strict";
import { test } from "node:test";
import { openSite } from "../harness/browser.js";
import { panel, pick } from "../harness/compress.js";
import { png } from "../harness/images.js";

/** Four upright bands, whose colours are numbered 0 to 3 from the left. */
function bands(width, height) {
  const indices = Uint8Array.from({ length: width * height }, (_, at) => ((at % width) * 4) / width);
  const palette = Uint8Array.from([0, 1, 2, 3].flatMap((index) => [index * 80, 0, 0, 255]));
  return png({ width, height, indices, palette });
}

test("each bitplane is drawn from its bit, pixel for pixel or shrunk", async (t) => {
  for (const { size, shown } of [
    { size: [8, 3], shown: [8, 3] },
    { size: [960, 31], shown: [320, 11] },
  ]) {
    const page = await openSite(t);
    await pick(page, ["bands.png", bands(...size)]);
    for (const plane of [0, 1]) {
      const canvas = panel(page, "Bitplanes").getByRole("img", { name: `Bitplane ${plane}` });
      const drawn = await canvas.evaluate((canvas) => {
        const { width, height, data } = canvas
          .getContext("2d")
          .getImageData(0, 0, canvas.width, canvas.height);
        return { size: [width, height], data: [...data] };
      });
      const greyAt = (at) => 255 * (((((at % shown[0]) * 4) / shown[0]) >> plane) & 1);
      const data = Array.from({ length: shown[0] * shown[1] }, (_, at) => [
        ...Array(3).fill(greyAt(at)),
        255,
      ]);
      assert.deepEqual(drawn, { size: shown, data: data.flat() });
    }
  }
});

test("a panic reaches the console with its message, and the page goes on with a new worker", async (t) => {
  const page = await openSite(t);
  // No input is known to cause a panic, so one call is spoilt on its way to the worker.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (request, moved) {
      if (request[1] === "drawPlanes") {
        request[2][2] = 0;
        Worker.prototype.postMessage = postMessage;
      }
      postMessage.call(this, request, moved);
    };
  });
  const logged = page.waitForEvent("console", (message) => message.type() === "error");
  await pick(page, ["bands.png", bands(8, 3)]);
  assert.match((await logged).text(), /panicked at src\/wasm\/\S+\s+a thumbnail needs at least one pixel/);

  const planes = panel(page, "Bitplanes");
  await planes.getByText(/crashed/).waitFor();
  await planes.getByLabel("Gray code").check();
  await planes.getByRole("img", { name: "Bitplane 1" }).waitFor();
});
