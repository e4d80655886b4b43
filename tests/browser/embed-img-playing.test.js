// <indexel-img> with animations and pages.

import assert from "node:assert/strict";
import { test } from "node:test";
import { countFrames, decodeFrames, encodeImage, inspect, readAnyImage, restoreFile } from "indexel";
import { heard, openImages, savedImage, tag } from "../harness/elements.js";
import { animatedPng, coloursOf } from "../harness/images.js";
import { collect, sequenceFile } from "../harness/sequences.js";

const played = async (ixl) => ({
  plays: (await inspect(ixl)).plays,
  frames: (await collect(decodeFrames(ixl))).map(({ data, delay }) => ({ data, delay })),
});

/** What Chromium's own decoder makes of a file: how often it repeats, and each frame's time and pixels. */
function playedByChromium(page, bytes, type) {
  const play = async ([data, type]) => {
    const decoder = new ImageDecoder({ data: Uint8Array.from(data), type });
    await Promise.all([decoder.tracks.ready, decoder.completed]);
    const { frameCount, repetitionCount } = decoder.tracks.selectedTrack;
    const frames = [];
    for (let frameIndex = 0; frameIndex < frameCount; frameIndex++) {
      const { image } = await decoder.decode({ frameIndex });
      const context = new OffscreenCanvas(image.displayWidth, image.displayHeight).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.displayWidth, image.displayHeight);
      frames.push([image.duration, new Uint32Array(await crypto.subtle.digest("SHA-1", data)).join()]);
      image.close();
    }
    return { repeats: String(repetitionCount), frames };
  };
  return page.evaluate(play, [[...bytes], type]);
}

test("the browser is handed every frame, delay and repeat, and plays them as it plays the GIF", async (t) => {
  const names = ["sprite", "terminal", "editor", "timing"];
  const files = {};
  for (const name of names) files[`/${name}.ixl`] = await encodeImage(sequenceFile(`${name}.png`));
  const { page } = await openImages(t, names.map((name) => tag(name)).join(""), { files });
  assert.deepEqual(await heard(page, 4), names.map((name) => `${name} load`).sort());
  for (const name of names) {
    const [ixl, saved] = [files[`/${name}.ixl`], await savedImage(page.locator(`#${name}`))];
    assert.deepEqual(await played(await encodeImage(saved, { effort: "fast" })), await played(ixl), name);
    if (name !== "sprite" && name !== "terminal") continue;
    const gif = (await restoreFile(ixl, { format: "gif" })).bytes;
    assert.deepEqual(
      await playedByChromium(page, saved, "image/png"),
      await playedByChromium(page, gif, "image/gif"),
    );
  }
});

const RED_AND_BLUE = Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255);

test("it moves by itself, after showing its first frame early, and loads once", async (t) => {
  const flat = (index) => ({
    width: 8,
    height: 8,
    indices: new Uint8Array(64).fill(index),
    palette: RED_AND_BLUE,
  });
  const files = { "/blink.ixl": await encodeImage(animatedPng([flat(0), flat(1)])) };
  const { page } = await openImages(t, '<indexel-img id="blink"></indexel-img>', { files });
  const addresses = () =>
    new Promise((resolve) => {
      const shown = [];
      new MutationObserver((changes) => shown.push(...changes)).observe(blink.shadowRoot, {
        subtree: true,
        attributeFilter: ["src"],
      });
      Object.assign(blink, { src: "blink.ixl", onload: () => resolve(shown.length) });
    });
  assert.equal(await page.evaluate(addresses), 2);
  const [seen, deadline] = [new Set(), Date.now() + 60_000];
  while (seen.size < 2 && Date.now() < deadline) {
    seen.add(
      coloursOf((await readAnyImage(await page.locator("#blink").screenshot())).image)
        .slice(0, 4)
        .join(),
    );
  }
  assert.deepEqual([...seen].sort(), ["0,0,255,255", "255,0,0,255"]);
  assert.deepEqual(await heard(page, 1), ["blink load"]);
});

test("each frame's changes are turned upright with the picture", async (t) => {
  const dotted = (at) => ({
    width: 5,
    height: 3,
    indices: new Uint8Array(15).fill(1, at, at + 2),
    palette: RED_AND_BLUE,
  });
  const [frames, orientations, files] = [[dotted(0), dotted(1), dotted(6)], [2, 3, 4, 5, 6, 7, 8], {}];
  for (const orientation of orientations) {
    files[`/moving${orientation}.ixl`] = await encodeImage(animatedPng(frames, 1, orientation));
    files[`/last${orientation}.ixl`] = await encodeImage({ ...frames[2], metadata: { orientation } });
  }
  const body = orientations.map((number) => tag(`moving${number}`) + tag(`last${number}`)).join("");
  const { page } = await openImages(t, body, { files });
  await heard(page, 14);
  for (const number of orientations) {
    const { image } = await readAnyImage(await savedImage(page.locator(`#moving${number}`)), { frame: 2 });
    assert.deepEqual(
      image,
      (await readAnyImage(await savedImage(page.locator(`#last${number}`)))).image,
      `${number}`,
    );
  }
});

test("of pages it shows the first, with a small decoder", async (t) => {
  const files = {
    "/letter.ixl": await encodeImage(sequenceFile("letter.tif")),
    "/brochure.ixl": await encodeImage(sequenceFile("brochure.tif")),
  };
  const { page, requests } = await openImages(t, tag("letter") + tag("brochure"), { files });
  assert.deepEqual(await heard(page, 2), ["brochure load", "letter load"]);
  const saved = await savedImage(page.locator("#letter"));
  const { image } = await readAnyImage(sequenceFile("letter.tif"), { frame: 0 });
  assert.deepEqual([await countFrames(saved), (await readAnyImage(saved)).image.indices], [1, image.indices]);
  assert.ok(!requests.some((path) => path.includes("full")));
});

test("its limits on frames are lower than the library's, and a page or an element can set them", async (t) => {
  const dot = { width: 1, height: 1, indices: Uint8Array.of(0), palette: RED_AND_BLUE };
  const files = {
    "/long.ixl": await encodeImage(animatedPng(Array(10_001).fill(dot)), { effort: "fast", verify: false }),
    "/sprite.ixl": await encodeImage(sequenceFile("sprite.png")),
  };
  const sprite = (id, limits) => `<indexel-img id="${id}" src="sprite.ixl" ${limits}></indexel-img>`;
  const body = [
    tag("long"),
    tag("sprite"),
    sprite("raised", 'max-total-pixels="12000" max-frames="30"'),
    sprite("short", 'max-total-pixels="12000" max-frames="29"'),
  ];
  const head = '<meta name="indexel-max-total-pixels" content="11999">';
  const { page } = await openImages(t, body.join(""), { files, head });
  assert.deepEqual(await heard(page, 4), [
    "long error limit-exceeded",
    "raised load",
    "short error limit-exceeded",
    "sprite error limit-exceeded",
  ]);
});
