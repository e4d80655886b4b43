// <indexel-img>, held against what the browser does with <img>.

import assert from "node:assert/strict";
import { test } from "node:test";
import { encode, encodeImage, readAnyImage, readImage, writeImage } from "indexel";
import { heard, openImages, savedImage, tag } from "../harness/elements.js";
import { copied, FILES } from "../harness/embed.js";
import { coloursOf, gradient, patterned, png } from "../harness/images.js";
import { LINEAR_GREY_PROFILE, SWAPPED_PROFILE } from "../harness/profiles.js";

const wide = patterned(80, 40);
const tall = patterned(30, 70, 9);
const IMAGES = {
  "/wide.ixl": await encode(wide),
  "/wide.png": png(wide),
  "/tall.ixl": await encode(tall),
  "/striped.ixl": await encode(tall, { stripeRows: 9 }),
  "/ppm.ixl": await encode(wide, { method: "ppm", stripeRows: 16 }),
};

function open(t, body, { files, ...options } = {}) {
  return openImages(t, body, { ...options, files: { ...IMAGES, ...files } });
}

function decoderFiles(requests) {
  return new Set(requests.filter((path) => path.startsWith("/lib/")).map((path) => path.slice(5)));
}

async function assertShows(page, id, { width, height, indices, palette }) {
  const { image } = await readImage(await savedImage(page.locator(`#${id}`)));
  assert.deepEqual(image, { width, height, indices, palette, metadata: {} });
}

test("mix loads only the small decoder, other methods the full one, and saving gives the exact image", async (t) => {
  const { page, requests } = await open(t, tag("wide", 'alt="Patches"') + tag("striped"));
  assert.deepEqual(await heard(page, 2), ["striped load", "wide load"]);
  await assertShows(page, "wide", wide);
  await assertShows(page, "striped", tall);
  assert.equal(await page.getByRole("img", { name: "Patches" }).count(), 1);
  assert.deepEqual(decoderFiles(requests), new Set(FILES.mix));

  await page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), tag("ppm"));
  assert.deepEqual(await heard(page, 1), ["ppm load"]);
  await assertShows(page, "ppm", wide);
  assert.deepEqual(decoderFiles(requests), new Set([...FILES.mix, ...FILES.full]));
});

test("screen loads only its own small decoder, and saving gives the exact image", async (t) => {
  const ramp = { ...gradient(80, 40), metadata: { iccProfile: { ...SWAPPED_PROFILE, name: "ICC" } } };
  ramp.data.fill(7, 0, 40).fill(0, 39, 40);
  const files = {
    "/ramp.ixl": await encodeImage(ramp),
    "/bands.ixl": await encodeImage(ramp, { stripeRows: 16 }),
    "/tall.ixl": await encodeImage(tall, { method: "screen", stripeRows: 30 }),
  };
  const { page, requests } = await open(t, tag("ramp") + tag("bands") + tag("tall"), { files });
  assert.deepEqual(await heard(page, 3), ["bands load", "ramp load", "tall load"]);
  for (const id of ["#ramp", "#bands"]) {
    assert.deepEqual((await readAnyImage(await savedImage(page.locator(id)))).image, ramp);
  }
  await assertShows(page, "tall", tall);
  assert.deepEqual(decoderFiles(requests), new Set(FILES.screen));
});

const SIZED = 'width="80" height="40"';
/** Attributes, the element's style and its parent's. */
const LAYOUTS = [
  [SIZED, ""],
  ['width="160" height="20"', ""],
  [SIZED, "width:100%;height:auto"],
  ['width="800" height="400"', "max-width:100%;height:auto"],
  [SIZED, "height:100px;width:auto"],
  [SIZED, "display:block;margin:auto"],
  [SIZED, "border:3px solid;padding:5px;vertical-align:middle"],
  [SIZED, "width:90px;height:90px;object-fit:cover;object-position:left;border-radius:50%"],
  [SIZED, "width:90px;height:90px;object-fit:contain;image-rendering:pixelated"],
  [SIZED, "float:right"],
  [SIZED, "", "display:flex;height:90px"],
  [SIZED, "width:100%;height:auto", "display:grid;grid-template-columns:1fr 1fr"],
  [`${SIZED} hidden`, ""],
  ["", ""],
  ["", "display:block"],
  ["", "max-width:40px"],
  ["", "max-height:20px"],
  ["", "height:80px"],
  ["", "width:50%"],
  ["", "width:60px;aspect-ratio:1"],
  ["", "", "display:grid"],
  ['width="160"', ""],
  ['height="80"', "display:block"],
  ['width="50%"', ""],
  ['width="100" height="100"', "height:auto"],
];

test("is laid out and drawn as <img> is, and with width and height nothing moves when it loads", async (t) => {
  const rows = LAYOUTS.map(([attributes, style, parent = ""]) => {
    const cell = (html) => `<div class="cell" style="${parent}"><span>x</span>${html}</div>`;
    const common = `${attributes} style="${style}" alt="A description that is longer than the image is wide"`;
    return (
      cell(`<img src="wide.png" ${common}>`) + cell(`<indexel-img src="wide.ixl" ${common}></indexel-img>`)
    );
  });
  const held = {};
  held.promise = new Promise((resolve) => Object.assign(held, { resolve }));
  const head = "<style>body{display:grid;grid-template-columns:300px 300px;align-items:start}</style>";
  const { page } = await open(t, rows.join(""), { head, files: { "/wide.ixl": held.promise } });
  const boxes = (selector) =>
    page.$$eval(selector, (elements) =>
      elements.map((element) => {
        const [box, cell] = [element, element.parentNode].map((node) => node.getBoundingClientRect());
        const place = box.width ? [box.x - cell.x, box.y - cell.y] : [];
        return [...place, box.width, box.height, cell.height].map(Math.round).join();
      }),
    );
  const labelled = (list, count) => list.slice(0, count).map((box, at) => `${LAYOUTS[at].join("|")}: ${box}`);
  const native = await boxes(".cell > img");
  const sized = LAYOUTS.findIndex(([attributes]) => attributes === "");
  assert.deepEqual(labelled(await boxes("indexel-img"), sized), labelled(native, sized));

  held.resolve(IMAGES["/wide.ixl"]);
  await heard(page, LAYOUTS.length);
  assert.deepEqual(labelled(await boxes("indexel-img")), labelled(native));
  const fitted = LAYOUTS.findIndex(([, style]) => style.includes("contain"));
  const [expected, actual] = [".cell > img", "indexel-img"].map((selector) =>
    page.locator(selector).nth(fitted),
  );
  assert.deepEqual(await actual.screenshot(), await expected.screenshot());
});

async function assertMetadataApplies(t, kindOf, options) {
  const greys = Uint8Array.from(wide.palette, (value, at) => (at % 4 === 3 ? value : (at >> 2) * 35));
  const cases = [
    { metadata: {} },
    { metadata: { iccProfile: SWAPPED_PROFILE } },
    { metadata: { gamma: 100000 } },
    { metadata: { gamma: 45455, chromaticities: [31270, 32900, 30000, 60000, 64000, 33000, 15000, 6000] } },
    { metadata: { cicp: [12, 13, 0, 1] } },
    { metadata: {}, palette: greys },
    { metadata: { iccProfile: LINEAR_GREY_PROFILE }, palette: greys },
    ...[2, 3, 4, 5, 6, 7, 8].map((orientation) => ({ metadata: { orientation } })),
  ];
  const files = {};
  for (const [at, change] of cases.entries()) {
    files[`/${at}.ixl`] = await encodeImage(kindOf({ ...wide, ...change }), options);
    files[`/${at}.png`] = await writeImage(kindOf({ ...wide, ...change }));
  }
  const body = cases.map((_, at) => `<img src="${at}.png">${tag(at)}`).join("");
  const head = "<style>body{display:grid;grid:auto-flow 80px/80px 80px;place-items:start;margin:0}</style>";
  const { page } = await open(t, body, { head, files, viewport: { width: 160, height: 80 * cases.length } });
  await heard(page, cases.length);
  const { image } = await readImage(await page.screenshot());
  const square = (column, row) =>
    image.indices
      .subarray(row * 12800, (row + 1) * 12800)
      .filter((_, at) => at % 160 >= 80 === (column === 1))
      .join();
  for (const [at, change] of cases.entries())
    assert.ok(square(1, at) === square(0, at), JSON.stringify(change.metadata));
  assert.equal(new Set(cases.map((_, at) => square(1, at))).size, cases.length, "each case looks different");
}

test("colour information and orientation are applied as they are to a PNG", (t) =>
  assertMetadataApplies(t, (image) => image));

test("and so they are in true colour", (t) => {
  const toRgba = ({ indices, palette, ...rest }) => ({ ...rest, data: coloursOf({ indices, palette }) });
  return assertMetadataApplies(t, toRgba, { method: "screen" });
});

test("a lazy image waits until it is near, or is no longer lazy", async (t) => {
  const gap = '<div style="height:9000px"></div>';
  const lazy = 'loading="lazy" width="30" height="70"';
  const { page, requests } = await open(
    t,
    tag("wide") + gap + tag("tall", lazy) + gap + tag("striped", lazy),
  );
  assert.deepEqual(await heard(page, 1), ["wide load"]);
  assert.deepEqual(
    requests.filter((path) => path.endsWith(".ixl")),
    ["/wide.ixl"],
  );
  assert.equal(await page.locator("#tall").evaluate((element) => element.complete), false);
  await page.locator("#tall").scrollIntoViewIfNeeded();
  assert.deepEqual(await heard(page, 1), ["tall load"]);
  await page.locator("#striped").evaluate((element) => element.setAttribute("loading", "eager"));
  assert.deepEqual(await heard(page, 1), ["striped load"]);
});

test("the last src wins, and the element works before it is defined, outside the page and once moved", async (t) => {
  const early = '<indexel-img id="it"></indexel-img><script>it.src = "wide.ixl"</script>';
  const { page, requests } = await open(t, early, { files: { "/never.ixl": new Promise(() => {}) } });
  assert.deepEqual(await heard(page, 1), ["it load"]);
  await page.evaluate(() => Object.assign(it, { src: "never.ixl" }).id);
  while (!requests.includes("/never.ixl")) await page.waitForTimeout(20);
  await assertShows(page, "it", wide);
  await page.evaluate(() => {
    it.src = "missing.ixl";
    it.src = "tall.ixl";
    document.body.append(it);
  });
  assert.deepEqual(await heard(page, 1), ["it load"]);
  await assertShows(page, "it", tall);
  assert.deepEqual(await page.evaluate(() => [it.width, it.naturalHeight, it.complete]), [30, 70, true]);

  await page.evaluate(() => it.removeAttribute("src"));
  await page.waitForFunction(() => it.naturalWidth === 0);
  const detached = () =>
    new Promise((resolve) => {
      const element = document.createElement("indexel-img");
      Object.assign(element, { src: "wide.ixl", onload: () => resolve(element.width) });
    });
  assert.equal(await page.evaluate(detached), 80);
  assert.deepEqual(await heard(page, 0), []);
});

test("each failure is an error event with its cause, and leaves the other images alone", async (t) => {
  const files = {
    "/damaged.ixl": IMAGES["/wide.ixl"].map((byte, at) => (at === 30 ? ~byte : byte)),
    "/text.ixl": "<h1>Not found</h1>",
  };
  const limited = (id, src, limit) =>
    `<indexel-img id="${id}" src="${src}" max-pixels="${limit}"></indexel-img>`;
  const body = [
    ...["missing", "damaged", "text", "wide", "ppm", "tall"].map((id) => tag(id, `alt="${id}"`)),
    limited("raised", "wide.ixl", 3200),
    limited("lowered", "striped.ixl", 2099),
    limited("nonsense", "tall.ixl", "many"),
  ];
  const { page } = await open(t, body.join(""), {
    files,
    head: '<meta name="indexel-max-pixels" content="2100">',
  });
  assert.deepEqual(await heard(page, body.length), [
    "damaged error corrupt",
    "lowered error limit-exceeded",
    "missing error load-failed",
    "nonsense error invalid-option",
    "ppm error limit-exceeded",
    "raised load",
    "tall load",
    "text error not-ixl",
    "wide error limit-exceeded",
  ]);
  assert.equal(await page.getByRole("img", { name: "damaged" }).isVisible(), true);
});

const WITH_FALLBACKS = `
  <indexel-img id="a" src="wide.ixl" fallback="wide.png"><noscript><img src="wide.png"></noscript></indexel-img>`;

test("the fallback is fetched only when the decoder cannot run, and a later image tries again", async (t) => {
  // A browser without SIMD refuses the module, just as every browser refuses this one.
  const { page, mounts, requests } = await open(t, WITH_FALLBACKS, {
    files: { "/lib/indexel-mix.wasm": "\0asm" },
  });
  assert.deepEqual(await heard(page, 1), ["a error load-failed"]);
  assert.deepEqual(await savedImage(page.locator("#a")), IMAGES["/wide.png"]);

  Object.assign(mounts, copied("/lib/", "mix"), { "/lib/worker-img.js": "<h1>Not found</h1>" });
  await page.evaluate(() => a.setAttribute("src", "tall.ixl"));
  assert.deepEqual(await heard(page, 1), ["a error load-failed"]);
  Object.assign(mounts, copied("/lib/", "mix"));
  await page.evaluate(() => a.setAttribute("src", "tall.ixl"));
  assert.deepEqual(await heard(page, 1), ["a load"]);

  requests.length = 0;
  await page.reload();
  assert.deepEqual(await heard(page, 1), ["a load"]);
  assert.ok(!requests.includes("/wide.png"));
});

test("without script, what is inside the element shows", async (t) => {
  const { page } = await open(t, WITH_FALLBACKS, { javaScriptEnabled: false });
  assert.equal((await page.locator("#a img").boundingBox()).width, 80);
});
