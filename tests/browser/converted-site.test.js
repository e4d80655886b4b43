// A converted site looks and behaves as the original did. converted-failures.test.js has what can go wrong.

import assert from "node:assert/strict";
import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { convertSite } from "indexel/site";
import { download } from "../harness/browser.js";
import { host } from "../harness/embed.js";
import { ROOT } from "../harness/files.js";
import { reportFromFirefox } from "../harness/firefox.js";
import { animatedPng, patterned } from "../harness/images.js";
import { profileChunk, SWAPPED_PROFILE } from "../harness/profiles.js";
import { page, picture, trueColour, writeSite } from "../harness/sites.js";
import { eventually, newVisitor } from "../harness/visitor.js";

const ODD_NAME = "100% é#?&+.PNG";

const IMAGES = {
  "wide.png": picture(0, { width: 1500, height: 100 }),
  "true colour.png": trueColour(),
  "profile.png": picture(1, { chunks: [profileChunk(SWAPPED_PROFILE)] }),
  "gamma.png": picture(1, { chunks: [["gAMA", Buffer.from("000186a0", "hex")]] }),
  [ODD_NAME]: picture(2),
  "in/double.png": picture(3, { width: 192, height: 128 }),
  "background.png": picture(4),
  "lazy.png": picture(5),
};
const GALLERY = page(
  `<main><img src="wide.png"><img src="true colour.png"><img src="profile.png"><img src="gamma.png?v=2#top">
  <img src="${encodeURIComponent(ODD_NAME)}"><picture><source srcset="in//double.png 2x"><img></picture>
  <p></p><img src="lazy.png" loading="lazy" width="96" height="64"></main>`,
  `<base href="../images/"><style>main { width: 600px } img { max-width: 100%; border: 2px solid }
  p { height: 64px; margin-bottom: 4000px; background: url(background.png); print-color-adjust: exact }</style>`,
);
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [folder + name, bytes]));

async function looks(page) {
  const pdf = (await page.pdf()).toString("latin1").replace(/\/(CreationDate|ModDate) \(.*?\)/g, "");
  const boxes = await page.evaluate(() =>
    Array.from(document.images, (image) => [
      image.currentSrc,
      image.naturalWidth,
      image.getBoundingClientRect().toJSON(),
    ]),
  );
  return { pdf, boxes, pixels: await page.screenshot({ fullPage: true }) };
}

test("on a sub-path, the pixels, layout and print are the original's, and nothing is decoded twice", async (t) => {
  const folder = writeSite(
    under("my docs/", { "index.html": page(), "a/gallery.html": GALLERY, ...under("images/", IMAGES) }),
  );
  const visitor = await newVisitor(t, folder, { headers: () => ({ "cache-control": "no-store" }) });
  await visitor.open("/my docs/a/gallery.html");
  const original = await looks(visitor.page);
  assert.ok(original.pdf.match(/\/Subtype \/Image/g).length >= Object.keys(IMAGES).length);

  await convertSite(join(folder, "my docs"));
  await visitor.arrive("/my docs/");
  await visitor.open("/my docs/a/gallery.html");
  assert.ok(!visitor.downloads().join().includes("lazy"));
  // The page is read for a while before it is printed.
  await eventually(async () => (await visitor.kept()).length === Object.keys(IMAGES).length - 1);
  await visitor.stopWorker();
  assert.deepEqual(await looks(visitor.page), original);
  assert.deepEqual(
    visitor.host.log
      .filter(({ path, status }) => path.includes("/images/") && status === 200)
      .map(({ path }) => path.replace("//", "/"))
      .sort(),
    Object.keys(IMAGES)
      .map((name) => `/my docs/images/${name}.ixl`)
      .sort(),
  );

  await eventually(async () => (await visitor.kept()).length === Object.keys(IMAGES).length);
  await visitor.page.evaluate(async () =>
    caches.delete((await caches.keys()).find((name) => name.endsWith("decoders"))),
  );
  rmSync(join(folder, "my docs/indexel-site-screen.wasm"));
  await visitor.stopWorker();
  await visitor.open("/my docs/a/gallery.html");
  assert.deepEqual(await looks(visitor.page), original);
  assert.deepEqual(visitor.downloads(), []);
});

test("an animation plays", async (t) => {
  const frames = [1, 2].map((seed) => patterned(96, 64, 5, seed));
  const still = (seed) => `<img id="still${seed}" src="${seed}.png"><br>`;
  const folder = writeSite({
    "index.html": page(),
    "play.html": page(`${still(1)}${still(2)}<img id="moving" src="moving.png">`),
    "moving.png": animatedPng(frames, 0),
    "1.png": picture(1),
    "2.png": picture(2),
  });
  await convertSite(folder);
  const visitor = await newVisitor(t, folder);
  await visitor.arrive();
  await visitor.open("/play.html");
  assert.deepEqual(visitor.downloads(), ["/1.png.ixl", "/2.png.ixl", "/moving.png.ixl"]);
  const shot = (id) => visitor.page.locator(`#${id}`).screenshot();
  for (const id of ["still2", "still1"]) {
    const wanted = await shot(id);
    await eventually(async () => wanted.equals(await shot("moving")));
  }
});

test("a request that is not for display gets the file itself", async (t) => {
  const original = picture();
  const folder = writeSite({ "index.html": page('<a href="a.png" download>Save</a>'), "a.png": original });
  await convertSite(folder);
  const visitor = await newVisitor(t, folder);
  await visitor.arrive();
  await visitor.open("/");
  const integrity = `sha256-${Buffer.from(await crypto.subtle.digest("SHA-256", original)).toString("base64")}`;
  const results = await visitor.page.evaluate(async (integrity) => {
    const size = async (options) => (await (await fetch("a.png", options)).blob()).size;
    const link = Object.assign(document.createElement("link"), {
      rel: "preload",
      as: "image",
      href: "a.png?p",
      integrity,
    });
    const preloaded = await new Promise((resolve) => {
      link.onload = link.onerror = ({ type }) => resolve(type);
      document.head.append(link);
    });
    return [
      await size(),
      await size({ integrity }),
      await size({ headers: { range: "bytes=0-9" } }),
      preloaded,
    ];
  }, integrity);
  assert.deepEqual(results, [original.length, original.length, 10, "load"]);
  assert.deepEqual((await download(visitor.page, visitor.page.getByText("Save"))).bytes, original);
  const opened = await visitor.page.goto(`${visitor.host.origin}/a.png`);
  assert.equal(opened.headers().etag?.endsWith(`-${original.length}"`), true);
});

test("the first page's images are not fetched again, and those that it adds later are converted", async (t) => {
  const folder = writeSite({
    "index.html": page('<img src="a.png">'),
    "a.png": picture(1),
    "b.png": picture(2),
  });
  await convertSite(folder, { method: "mix" });
  const visitor = await newVisitor(t, folder);
  await visitor.arrive();
  await visitor.page.evaluate(() =>
    document.body.appendChild(Object.assign(new Image(), { src: "b.png" })).decode(),
  );
  assert.deepEqual(
    [await visitor.seeds(), visitor.downloads()],
    [
      [1, 2],
      ["/a.png", "/b.png.ixl"],
    ],
  );
  await visitor.open("/index.html");
  assert.deepEqual([await visitor.seeds(), visitor.downloads()], [[1], []]);
});

test("a page of many images shows them all, and what is kept of them is bounded", async (t) => {
  const seeds = Array.from({ length: 40 }, (_, at) => at % 8);
  const folder = writeSite({
    "index.html": page(),
    "many.html": page(seeds.map((_, at) => `<img src="latest/${at}.png">`).join("")),
    "last.html": page('<img src="v1/0.png">'),
    ...Object.fromEntries(seeds.map((seed, at) => [`v1/${at}.png`, picture(seed)])),
  });
  symlinkSync("v1", join(folder, "latest"));
  await convertSite(folder, { cacheMegabytes: 0.1 });
  const visitor = await newVisitor(t, folder);
  await visitor.arrive();
  await visitor.open("/many.html");
  assert.deepEqual(await visitor.seeds(), seeds);
  assert.deepEqual(visitor.downloads(), seeds.map((_, at) => `/latest/${at}.png.ixl`).sort());
  await visitor.open("/last.html");
  // Each counts for a little over 16 kB.
  await eventually(async () => {
    const kept = await visitor.kept();
    return kept.at(-1) === "/v1/0.png" && kept.length === 5;
  });
});

test("a page's leads are fetched before it asks for them, and only once", async (t) => {
  const names = ["logo", "lazy", "hidden", "set", "first é", "second", "third"];
  const logo = '<img src="/images//logo.png">';
  const body = `${logo}<img src="../images/lazy.png" loading="LAZY"><!-- <img src="../images/hidden.png"> -->
    <noscript><img src="../images/hidden.png"></noscript><img src="../images/set.png" srcset="../images/set.png">
    <IMG alt='a' SRC='../images/first é.png?v=1&amp;w=2#top'><img src=../images/second.png><img src="../images/third.png">`;
  const folder = writeSite({
    "index.html": page(),
    "a/index.html": page(body),
    ...Object.fromEntries(Array.from({ length: 20 }, (_, at) => [`${at}.html`, page(logo)])),
    ...Object.fromEntries(names.map((name, seed) => [`images/${name}.png`, picture(seed)])),
  });
  await convertSite(folder);
  const requests = ({ host }) =>
    host.log
      .map(({ path }) => /\/([^/]+\.png.*)/.exec(path)?.[1])
      .filter(Boolean)
      .sort();
  const once = (...names) => names.flatMap((name) => [`${name}.png`, `${name}.png.ixl`]);

  const visitor = await newVisitor(t, folder);
  await visitor.arrive();
  await visitor.open("/a/");
  await eventually(async () => (await visitor.seeds()).join() === "0,1,3,4,5,6");
  assert.deepEqual(requests(visitor), once("first é", "lazy", "logo", "second", "set", "third"));

  // Without the images, what is fetched can only be the worker's doing.
  writeSite({ "a/index.html": readFileSync(join(folder, "a/index.html"), "utf8").replace(body, "") }, folder);
  const other = await newVisitor(t, folder);
  await other.arrive();
  await other.open("/a/index.html");
  await eventually(async () => (await other.kept()).length === 3);
  assert.deepEqual(requests(other), once("first é", "logo", "second"));
});

test("sites on one origin, one inside the other, keep apart", async (t) => {
  const site = (seed) => ({
    "index.html": page(),
    "b.html": page('<img src="a.png">'),
    "a.png": picture(seed),
  });
  const folder = writeSite({ ...site(1), ...under("inner/", site(2)) });
  await convertSite(join(folder, "inner"));
  await convertSite(folder);
  const visitor = await newVisitor(t, folder);
  for (const [root, seed] of [
    ["/", 1],
    ["/inner/", 2],
  ]) {
    await visitor.arrive(root);
    await visitor.open(`${root}b.html`);
    assert.deepEqual([await visitor.seeds(), visitor.downloads()], [[seed], [`${root}a.png.ixl`]]);
  }
  await eventually(async () => (await visitor.kept()).length === 2);
  await convertSite(folder, { remove: true });
  await visitor.open("/");
  await eventually(async () => (await visitor.caches()).every((name) => name.includes("/inner/")));
  assert.deepEqual(
    [await visitor.workers(), await visitor.kept()],
    [["/inner/indexel-site-worker.js"], ["/inner/a.png"]],
  );
});

test("a site's own worker serves the images with the documented handler, and outlives the removal", async (t) => {
  const [, example] = /```js\n(importScripts.*?)```/s.exec(readFileSync(join(ROOT, "docs/sites.md"), "utf8"));
  const folder = writeSite({
    "index.html": page('<script>navigator.serviceWorker.register("sw.js")</script>'),
    "b.html": page('<img src="a.png">'),
    "sw.js": `${example}\nonactivate = () => clients.claim();`,
    "a.png": picture(1),
  });
  await convertSite(folder);
  for (const downloads of [["/a.png.ixl"], ["/a.png"]]) {
    const visitor = await newVisitor(t, folder);
    await visitor.arrive("/", "sw.js");
    await visitor.open("/b.html");
    assert.deepEqual(
      [await visitor.seeds(), visitor.downloads(), await visitor.workers()],
      [[1], downloads, ["/sw.js"]],
    );
    await convertSite(folder, { remove: true });
  }
});

test("Firefox shows the original's pixels", async (t) => {
  const names = ["true colour.png", "profile.png", "gamma.png"];
  const compare = async () => {
    const pixels = async (source) => {
      const context = new OffscreenCanvas(160, 120).getContext("2d");
      context.drawImage(await createImageBitmap(source), 0, 0);
      return context.getImageData(0, 0, 160, 120).data.join();
    };
    const same = Array.from(document.images, async (image) => {
      const original = new Image();
      original.src = image.src.replace(".png", ".copy");
      await original.decode();
      return [image.width, (await pixels(image)) === (await pixels(original))];
    });
    fetch(`/report/${JSON.stringify(await Promise.all(same))}`);
  };
  const folder = writeSite({
    "index.html": page(
      '<script>navigator.serviceWorker.oncontrollerchange = () => { location = "b.html" }</script>',
    ),
    "b.html": page(
      `${names.map((name) => `<img src="${name}">`).join("")}<script>onload = ${compare}</script>`,
    ),
    ...Object.fromEntries(
      names.flatMap((name) => [name, name.replace(".png", ".copy")].map((path) => [path, IMAGES[name]])),
    ),
  });
  await convertSite(folder);
  const server = await host(t, { "/site/": folder });
  assert.deepEqual(await reportFromFirefox(server, "/site/"), [
    [160, true],
    [96, true],
    [96, true],
  ]);
  // One request for each original is the check on it. A second would be the fallback.
  for (const name of names) {
    assert.deepEqual(server.requests.filter((path) => path.includes(name)).sort(), [
      `/site/${name}`,
      `/site/${name}.ixl`,
    ]);
  }
});
