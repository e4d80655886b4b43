// Whatever happens to a converted site, its visitor sees the pictures that are on the host.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import { convertSite } from "indexel/site";
import { page, picture, writeSite } from "../harness/sites.js";
import { eventually, newVisitor } from "../harness/visitor.js";

const images = (...names) => page(names.map((name) => `<img src="${name}.png">`).join(""));
/** Two pages with an image each. Every build's files have the same lengths. */
const build = (seed) => ({
  "index.html": page(),
  "seen.html": images("seen"),
  "unseen.html": images("unseen"),
  "seen.png": picture(seed),
  "unseen.png": picture(seed),
});

/** A visitor who has the worker, and has decoded seen.png. */
async function returningVisitor(t, settings) {
  const folder = writeSite(build(1));
  await convertSite(folder);
  const visitor = await newVisitor(t, folder, settings);
  await visitor.arrive();
  await visitor.open("/seen.html");
  assert.deepEqual([await visitor.seeds(), visitor.downloads()], [[1], ["/seen.png.ixl"]]);
  await eventually(async () => (await visitor.kept()).length === 1);
  return { folder, visitor };
}

async function assertShows(visitor, seed, downloads) {
  for (const name of ["seen", "unseen"]) {
    await visitor.open(`/${name}.html`);
    assert.deepEqual(await visitor.seeds(), [seed], name);
    if (downloads) assert.deepEqual(visitor.downloads(), [`/${name}${downloads}`]);
  }
}

async function assertRetires(visitor) {
  await eventually(async () => (await visitor.workers()).length + (await visitor.caches()).length === 0);
}

function redate(folder, names, seconds) {
  for (const name of names) {
    const date = new Date(statSync(join(folder, name)).mtimeMs + seconds * 1000);
    utimesSync(join(folder, name), date, date);
  }
}

const CACHING = { headers: (path) => (path.endsWith(".html") ? {} : { "cache-control": "max-age=86400" }) };
const NO_RANGES = { ...CACHING, hasRanges: false };
const SILENT = {
  hasRanges: false,
  headers: () => ({ etag: undefined, "last-modified": undefined, "content-length": undefined }),
};

test("an .ixl that is missing, damaged, another image's or too new gives the original", async (t) => {
  const names = ["good", "missing", "damaged", "cut", "swapped", "newer"];
  const folder = writeSite({
    "index.html": page(),
    "b.html": images(...names),
    ...Object.fromEntries(names.map((name, seed) => [`${name}.png`, picture(seed)])),
  });
  await convertSite(folder);
  const read = (name) => readFileSync(join(folder, name));
  const [damaged, newer] = [read("damaged.png.ixl"), read("newer.png.ixl")];
  damaged[damaged.length - 9] ^= 1;
  newer[3]++;
  newer.writeUInt32LE(crc32(newer.subarray(0, -4)), newer.length - 4);
  const crcOf = (ixl) => JSON.stringify(ixl.readUInt32BE(ixl.length - 4).toString(36));
  const list = String(read("indexel-site-images.json"));
  assert.ok(list.includes(crcOf(read("newer.png.ixl"))));
  rmSync(join(folder, "missing.png.ixl"));
  const replaced = {
    "indexel-site-images.json": list.replace(crcOf(read("newer.png.ixl")), crcOf(newer)),
    "damaged.png.ixl": damaged,
    "cut.png.ixl": read("cut.png.ixl").subarray(0, 20),
    "swapped.png.ixl": read("good.png.ixl"),
    "newer.png.ixl": newer,
  };
  writeSite(replaced, folder);

  const visitor = await newVisitor(t, folder);
  await visitor.arrive();
  await visitor.open("/b.html");
  assert.deepEqual(await visitor.seeds(), [0, 1, 2, 3, 4, 5]);
  assert.deepEqual(
    visitor.downloads().filter((path) => path.endsWith(".png")),
    names
      .slice(1)
      .map((name) => `/${name}.png`)
      .sort(),
  );
});

test("a worker that could not decode or fetch is never installed", async (t) => {
  const policy = (text) => ({ headers: () => ({ "content-security-policy": text }) });
  const cases = [
    [policy("default-src 'self'")],
    [policy("default-src 'self' 'wasm-unsafe-eval'; connect-src 'none'")],
    // A decoder of another release, as from a cache on the way.
    [{}, { "indexel-site-screen.wasm": "\0asm\x01\0\0\0" }],
  ];
  for (const [settings, files = {}] of cases) {
    const folder = writeSite(build(1));
    await convertSite(folder);
    const visitor = await newVisitor(t, writeSite(files, folder), settings);
    await visitor.open("/");
    await eventually(() => visitor.host.log.some(({ path }) => path.endsWith("worker.js")));
    await assertRetires(visitor);
    await assertShows(visitor, 1, ".png");
  }
});

test("without SIMD, or beside a worker that the converter could not see, ours is not registered", async (t) => {
  const folder = writeSite({
    "docs/index.html": page(),
    "docs/a.png": picture(),
    "other.html": "",
    "other.js": "",
  });
  await convertSite(join(folder, "docs"));
  const old = await newVisitor(t, folder);
  await old.page.addInitScript(() => {
    WebAssembly.validate = () => {
      setTimeout(
        () => navigator.serviceWorker.getRegistrations().then(({ length }) => console.log(length)),
        200,
      );
      return false;
    };
  });
  const [counted] = await Promise.all([
    old.page.waitForEvent("console", (line) => line.type() === "log"),
    old.open("/docs/"),
  ]);
  assert.equal(counted.text(), "0");
  assert.ok(!old.host.log.some(({ path }) => path.endsWith("worker.js")));

  // The other worker comes later, and ours would hide these pages from it.
  const visitor = await newVisitor(t, folder);
  await visitor.arrive("/docs/");
  await visitor.open("/other.html");
  await visitor.page.evaluate(() =>
    navigator.serviceWorker
      .register("other.js")
      .then(() => navigator.serviceWorker.ready)
      .then(() => {}),
  );
  for (let visit = 0; visit < 2; visit++) {
    const told = visitor.page.waitForEvent("console", (line) =>
      line.text().includes("another service worker"),
    );
    await Promise.all([told, visitor.open("/docs/")]);
    await eventually(async () => `${await visitor.workers()}` === "/other.js");
  }
  await eventually(async () => (await visitor.caches()).length === 0);
});

for (const [kind, settings] of Object.entries({
  "long caching": CACHING,
  "no lengths, dates or ranges": SILENT,
})) {
  test(`on a host with ${kind}, each deploy shows at once`, async (t) => {
    const { folder, visitor } = await returningVisitor(t, settings);
    await convertSite(writeSite(build(2), folder));
    await assertShows(visitor, 2, ".png.ixl");
    // Without the converter, over all that it left.
    writeSite(build(3), folder);
    await assertShows(visitor, 3, ".png");
    await assertRetires(visitor);
  });
}

test("an original that is replaced by itself, at the same length, shows at once", async (t) => {
  for (const settings of [CACHING, NO_RANGES]) {
    const { folder, visitor } = await returningVisitor(t, settings);
    writeSite({ "seen.png": picture(2), "unseen.png": picture(2) }, folder);
    // With ranges its last bytes tell, even if it is older. Without them its date must.
    redate(folder, ["seen.png", "unseen.png"], settings === CACHING ? -60 : 5);
    await assertShows(visitor, 2);
    // Then the browser has it, for a day.
    writeSite({ "seen.png": picture(3, { height: 65 }), "unseen.png": picture(3, { height: 65 }) }, folder);
    redate(folder, ["seen.png", "unseen.png"], -60);
    await assertShows(visitor, 3);
  }
});

test("text after a PNG's pixels does not hide that they were replaced", async (t) => {
  const signed = (seed) => picture(seed, { lateChunks: [["tEXt", `Software\0${"x".repeat(100)}`]] });
  const folder = writeSite({ ...build(1), "seen.png": signed(1), "unseen.png": signed(1) });
  await convertSite(folder);
  const visitor = await newVisitor(t, folder);
  await visitor.arrive();
  await visitor.open("/seen.html");
  assert.deepEqual(visitor.downloads(), ["/seen.png.ixl"]);
  writeSite({ "seen.png": signed(2), "unseen.png": signed(2) }, folder);
  redate(folder, ["seen.png", "unseen.png"], -60);
  await assertShows(visitor, 2);
});

test("originals that are only built again keep their .ixl in use", async (t) => {
  const { folder, visitor } = await returningVisitor(t, NO_RANGES);
  redate(folder, ["seen.png", "unseen.png"], 3600);
  await convertSite(writeSite({ "new.png": picture() }, folder));
  for (const [name, downloads] of [
    ["seen", []],
    ["unseen", ["/unseen.png.ixl"]],
  ]) {
    await visitor.open(`/${name}.html`);
    assert.deepEqual([await visitor.seeds(), visitor.downloads()], [[1], downloads]);
  }
});

test("a list or .ixl that a cache on the way still holds is not used", async (t) => {
  const { folder, visitor } = await returningVisitor(t, SILENT);
  for (const [seed, pattern] of [
    [2, /\.json$/],
    [3, /\.ixl$/],
  ]) {
    const names = readdirSync(folder).filter((name) => pattern.test(name));
    const held = Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
    await convertSite(writeSite(build(seed), folder));
    writeSite(held, folder);
    await assertShows(visitor, seed);
  }
});

test("a page that was skipped gets originals, and leaves the worker to the others", async (t) => {
  const redirect = page("", '<meta http-equiv="refresh" content="0; url=en/">');
  const files = { "index.html": redirect, "en/index.html": page(), "404.html": images("seen") };
  const folder = writeSite({ ...build(1), ...files });
  await convertSite(folder);
  const visitor = await newVisitor(t, folder);
  await visitor.arrive("/seen.html");
  await visitor.open("/404.html");
  await eventually(() => visitor.host.log.some(({ path }) => path === "/en/index.html"));
  assert.deepEqual(await visitor.seeds(), [1]);
  await visitor.open("/unseen.html");
  assert.deepEqual(visitor.downloads(), ["/unseen.png.ixl"]);
});

test("an original that the host calls immutable is asked about once", async (t) => {
  const headers = (path) => path.endsWith(".png") && { "cache-control": "max-age=86400, immutable" };
  const { visitor } = await returningVisitor(t, { headers });
  await visitor.open("/seen.html?again");
  assert.deepEqual(
    [await visitor.seeds(), visitor.host.log.filter(({ path }) => path.includes(".png"))],
    [[1], []],
  );
});

test("without the host, a picture that was seen still shows", async (t) => {
  const { visitor } = await returningVisitor(t);
  visitor.host.close();
  await visitor.stopWorker();
  await visitor.page.evaluate(() => Object.assign(document.images[0], { src: "seen.png?again" }).decode());
  assert.deepEqual(await visitor.seeds(), [1]);
});

test("removal, or a deploy that leaves nothing behind, retires the worker on any page", async (t) => {
  const { folder, visitor } = await returningVisitor(t, CACHING);
  await convertSite(folder, { remove: true });
  await visitor.stopWorker();
  await visitor.open("/");
  await assertRetires(visitor);
  await assertShows(visitor, 1, ".png");

  await convertSite(folder);
  await visitor.arrive();
  for (const name of readdirSync(folder)) rmSync(join(folder, name));
  writeSite(build(2), folder);
  await visitor.open("/seen.html");
  assert.deepEqual(await visitor.seeds(), [2]);
  await assertRetires(visitor);
});
