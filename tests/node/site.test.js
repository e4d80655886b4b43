// The converter for static sites, as far as it can be seen on disk. tests/browser/converted-*.js visit its results.

import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { chmodSync, existsSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { decodeImage, inspect } from "indexel";
import { convertSite } from "indexel/site";
import { ROOT, samplePath } from "../harness/files.js";
import { coloursOf, patterned, png } from "../harness/images.js";
import { LINEAR_GREY_PROFILE, profileChunk } from "../harness/profiles.js";
import { command, page, picture, snapshot, TAG, trueColour, writeSite } from "../harness/sites.js";

const SMALL_SITE = { "index.html": page('<img src="a.png">'), "a.png": picture() };

const pathsOf = (entries) => entries.map(({ path }) => path);
const reasonsOf = ({ skipped }) => Object.fromEntries(skipped.map(({ path, reason }) => [path, reason]));
const changed = (before, after) =>
  Object.keys({ ...before, ...after }).filter((path) => before[path] !== after[path]);

function assertReasons(report, expected) {
  const reasons = reasonsOf(report);
  assert.deepEqual(Object.keys(reasons).sort(), Object.keys(expected).sort());
  for (const [path, pattern] of Object.entries(expected)) assert.match(reasons[path], pattern, path);
}

test("a run writes exact files, a second redoes only what changed, and removal restores all", async () => {
  const site = writeSite({
    ...SMALL_SITE,
    "deep/er/b.png": picture(1),
    "deep/er/c.png": picture(2),
    "deep/p.htm": page('<img src="er/b.png">'),
  });
  chmodSync(join(site, "index.html"), 0o444);
  chmodSync(join(site, "a.png"), 0o640);
  const original = snapshot(site);

  const dry = await convertSite(site, { dryRun: true });
  assert.deepEqual(snapshot(site), original);
  const fractions = [];
  const report = await convertSite(site, { onProgress: (fraction) => fractions.push(fraction) });
  assert.deepEqual(report, dry);
  assert.deepEqual([fractions.toSorted(), fractions.at(-1)], [fractions, 1]);
  assert.deepEqual(pathsOf(report.images), ["a.png", "deep/er/b.png", "deep/er/c.png"]);
  assert.deepEqual(report.pages, ["deep/p.htm", "index.html"]);

  const ixl = readFileSync(join(site, "a.png.ixl"));
  const { method, options } = await inspect(ixl);
  assert.deepEqual([method, options.effort], ["screen", "fast"]);
  assert.deepEqual((await decodeImage(ixl)).data, coloursOf(patterned(96, 64)));
  const saved = (path) => statSync(join(site, path)).size - statSync(join(site, `${path}.ixl`)).size;
  assert.equal(
    report.savedBytes,
    pathsOf(report.images).reduce((sum, path) => sum + saved(path), -report.decoderBytes),
  );
  assert.deepEqual(
    ["index.html", "a.png.ixl"].map((path) => statSync(join(site, path)).mode & 0o777),
    [0o444, 0o640],
  );
  assert.match(readFileSync(join(site, "deep/p.htm"), "utf8"), /<script src="\.\.\/indexel-site\.js"/);
  for (const name of ["indexel-site-images.json", ".indexel-site-ledger"]) {
    assert.doesNotMatch(readFileSync(join(site, name), "utf8"), /deep|ZGVlcC/);
  }

  const converted = snapshot(site, true);
  assert.ok((await convertSite(site)).images.every(({ isNew }) => !isNew));
  assert.deepEqual(snapshot(site, true), converted);

  writeFileSync(join(site, "a.png"), picture(3));
  rmSync(join(site, "deep/er/c.png"));
  const third = await convertSite(site);
  assert.deepEqual(
    [third.images.map(({ isNew }) => isNew), third.edited, third.removed],
    [[true, false], [], ["deep/er/c.png.ixl"]],
  );
  writeFileSync(join(site, "deep/er/b.png.ixl"), "cut short");
  assert.deepEqual(
    (await convertSite(site)).images.map(({ isNew }) => isNew),
    [false, true],
  );

  writeSite({ "a.png": picture(), "deep/er/c.png": picture(2) }, site);
  const before = snapshot(site, true);
  await convertSite(site, { remove: true, dryRun: true });
  assert.deepEqual(snapshot(site, true), before);
  // As in a copy that left out hidden files.
  rmSync(join(site, ".indexel-site-ledger"));
  await convertSite(site, { remove: true });
  assert.deepEqual(snapshot(site), original);
});

test("each page gets the script in its own encoding, and no other byte changes", async () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const latin1 = (text) => Buffer.from(text, "latin1");
  // The bar marks the script's place.
  const pages = {
    "plain.html": ["<!DOCTYPE html>\r\n<html>\r\n<HEAD>\r\n<title>é</title>|\r\n</HEAD>\r\n<body>\r\n"],
    "marked.html": ["\uFEFF<!doctype html><title>日本語</title>|<p>"],
    "little.html": ["\uFEFF<!doctype html><title>😀</title>|<p>é", utf16],
    "big.html": ["\uFEFF<html><head><title>😀</title>|</head>", (text) => utf16(text).swap16()],
    "shift-jis.html": ['<html><meta charset="shift_jis"><title>\x95\x5c\x83\x5c</title>|<p>\xff', latin1],
    "iso-2022.html": [
      '<html><meta charset="iso-2022-jp"><meta name=a content="\x1b$B">">\x1b(B">|<p>',
      latin1,
    ],
    "headless.html": ["<!doctype html>|\n<p>Text"],
    "open.html": ["<!doctype html>|<title>Never closed"],
    "body.html": ["<!-- a note -->|<body class=a><p>Text"],
    "base.html": ['<html><head><meta charset="utf-8">|<base href="/elsewhere/"><title></title></head>'],
    "decoys.html": [
      `<!-- <head></head><body> ${TAG} --><html><script>"</head><body>"</script>|</head><body>`,
    ],
    "quoted.html": [`<!doctype html><title>T</title>|<textarea>${TAG}</textarea>`],
    "empty-tags.xhtml": [
      '<?xml version="1.0"?><html xmlns="http://www.w3.org/1999/xhtml"><head><title/><script src="a.js"/>|</head><body/></html>',
    ],
  };
  const filled = (tag) =>
    Object.fromEntries(
      Object.entries(pages).map(([name, [text, encode = Buffer.from]]) => [
        name,
        encode(text.replace("|", tag)),
      ]),
    );
  const left = {
    "fragment.html": ["<li>One</li>", /fragment/],
    "empty.html": ["", /fragment/],
    "no-head.xhtml": ["<html><body/></html>", /fragment/],
    "amp.html": ["<!doctype html><html ⚡><head></head>", /AMP/],
    "moved.html": [page("", '<meta http-equiv="Refresh" content="0; url=plain.html">'), /redirects/],
    "404.html": [page(), /--base/],
    "late.html": [`<html><!--${"-".repeat(950)}--><base href="/"><meta charset="koi8-r">`, /encoding/],
  };
  const others = Object.fromEntries(Object.entries(left).map(([name, [text]]) => [name, text]));
  const site = writeSite({ ...filled(""), ...others, "a.png": picture() });
  const original = snapshot(site);

  assertReasons(
    await convertSite(site),
    Object.fromEntries(Object.entries(left).map(([name, [, why]]) => [name, why])),
  );
  for (const [name, bytes] of Object.entries({ ...filled(TAG), ...others })) {
    assert.deepEqual(readFileSync(join(site, name)), Buffer.from(bytes), name);
  }
  await convertSite(site, { base: '/my "docs"' });
  assert.equal(
    readFileSync(join(site, "404.html"), "utf8"),
    page("", TAG.replace('"i', '"/my%20%22docs%22/i')),
  );
  await convertSite(site, { remove: true });
  assert.deepEqual(snapshot(site), original);
});

test("an image that would gain too little or look different is skipped, with the reason", async () => {
  const exif = (...fields) => ["eXIf", Buffer.from(`4d4d002a00000008${fields.join("")}`, "hex")];
  const directory = (field) => `0001${field}00000000`;
  const sized = (width) =>
    exif(directory("87690004000000010000001a"), directory(`a00200030000000100${width}0000`));
  const site = writeSite({
    ...SMALL_SITE,
    "tiny.png": picture(0, { width: 8, height: 8 }),
    "noise.png": png({ width: 40, height: 40, data: randomBytes(6400) }),
    "cut.png": picture().subarray(0, 3000),
    "flawed.png": picture().subarray(0, -12),
    "text.gif": "no image ".repeat(200),
    "grey.png": Buffer.concat([Buffer.from("P5 64 64 255\n"), Buffer.alloc(4096)]),
    "turned.png": picture(0, { chunks: [exif(directory("011200030000000100060000"))] }),
    "dense.png": picture(0, { chunks: [sized("30")] }),
    "true-size.png": picture(0, { chunks: [sized("60")] }),
    "wrong-profile.png": picture(0, { chunks: [profileChunk(LINEAR_GREY_PROFILE)] }),
    "hdr.png": picture(0, { chunks: [["cLLI", Buffer.alloc(8, 1)]] }),
    "photo.jpg": "",
    "logo.svg": "",
    "taken.png": picture(),
    "taken.png.ixl": "the owner's",
  });
  const report = await convertSite(site);
  assert.deepEqual(pathsOf(report.images), ["a.png", "true-size.png"]);
  assertReasons(report, {
    "tiny.png": /not shrink/,
    "noise.png": /not shrink/,
    "cut.png": /ends|cut short/,
    "flawed.png": /^it has a flaw: .*IEND/,
    "text.gif": /not an image|not .* format/,
    "grey.png": /all browsers/,
    "turned.png": /rotate/,
    "dense.png": /another size/,
    "wrong-profile.png": /colour|profile/,
    "hdr.png": /HDR/,
    "photo.jpg": /lossy/,
    "logo.svg": /vector/,
    "taken.png": /in the way/,
  });
  await convertSite(site, { remove: true });
  assert.equal(readFileSync(join(site, "taken.png.ixl"), "utf8"), "the owner's");
});

test("with nothing to gain, a site is left as it is", async () => {
  const site = writeSite({ "index.html": page(), "tiny.png": picture(0, { width: 8, height: 8 }) });
  const original = snapshot(site, true);
  assert.match((await convertSite(site)).warnings.join(), /left unconverted/);
  assert.deepEqual(snapshot(site, true), original);
});

test("another method or effort redoes the images, and brings just the decoders that they need", async () => {
  const site = writeSite(SMALL_SITE);
  const decoders = () => Object.keys(snapshot(site)).filter((path) => path.endsWith(".wasm"));
  await convertSite(site);
  await convertSite(site, { method: "mix", effort: "balanced" });
  const { method, options } = await inspect(readFileSync(join(site, "a.png.ixl")));
  assert.deepEqual([method, options.effort, decoders()], ["mix", "balanced", ["indexel-site-mix.wasm"]]);
  writeFileSync(join(site, "true.png"), trueColour());
  assert.deepEqual(pathsOf((await convertSite(site, { method: "mix" })).images), ["a.png", "true.png"]);
  assert.deepEqual(decoders(), ["indexel-site-mix.wasm", "indexel-site-screen.wasm"]);
});

test("links are kept, and nothing is written outside the site or in one within it", async () => {
  const outside = writeSite(SMALL_SITE);
  const site = writeSite({
    ...SMALL_SITE,
    "inner/index.html": page(),
    "inner/b.png": picture(),
    ".git/c.png": picture(),
  });
  await convertSite(join(site, "inner"));
  const links = {
    "out.html": join(outside, "index.html"),
    "out.png": join(outside, "a.png"),
    out: outside,
    "same.html": "index.html",
    "same.png": "a.png",
    "dangling.png": "missing.png",
    "loop.png": "loop.png",
    round: ".",
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(site, name));
  symlinkSync(join(outside, "index.html"), join(site, "indexel-site-images.json"));
  const [elsewhere, original] = [snapshot(outside, true), snapshot(site)];
  const report = await convertSite(site);
  assertReasons(report, {
    "out.html": /out of the site/,
    "out.png": /out of the site/,
    out: /out of the site/,
    "same.html": /link to another page/,
    "dangling.png": /not there/,
    "loop.png": /itself/,
    inner: /site of its own/,
  });
  assert.deepEqual(
    changed(original, snapshot(site))
      .filter((path) => !path.includes("indexel-site") || path.includes("/"))
      .sort(),
    ["a.png.ixl", "index.html", "same.png.ixl"],
  );
  assert.deepEqual(snapshot(outside, true), elsewhere);
});

test("a run that is cut short can be carried on, or undone", async () => {
  const images = Array.from({ length: 24 }, (_, seed) => [`${seed}.png`, picture(seed)]);
  const site = writeSite({ ...SMALL_SITE, ...Object.fromEntries(images) });
  const original = snapshot(site);
  const interrupt = async () => {
    const onProgress = () => {
      throw new Error("stop");
    };
    await assert.rejects(convertSite(site, { onProgress }), { message: "stop" });
    assert.ok(Object.keys(snapshot(site)).some((path) => path.endsWith(".ixl")));
    assert.equal(snapshot(site)["index.html"], original["index.html"]);
    // What a process that is killed leaves behind.
    writeFileSync(join(site, ".indexel-site-0123456789abcdef.tmp"), "half");
    writeFileSync(join(site, ".indexel-site-ledger"), '{"key":"', { flag: "a" });
  };
  await interrupt();
  await convertSite(site, { remove: true });
  assert.deepEqual(snapshot(site), original);
  await interrupt();
  const { images: done, removed } = await convertSite(site);
  assert.deepEqual(
    [done.length, done.some(({ isNew }) => !isNew), removed],
    [25, true, [".indexel-site-0123456789abcdef.tmp"]],
  );
  await assert.rejects(convertSite(site, { signal: AbortSignal.abort() }), { name: "AbortError" });
});

test("a site with a worker of its own, or a policy in the way, is told so and left alone", async () => {
  const meta = (policy) => ({
    "index.html": page("", `<meta http-equiv="Content-Security-Policy" content="${policy}">`),
  });
  const HEADER = "Content-Security-Policy";
  const blocked = [
    [
      { "app.js": 'navigator.serviceWorker?.register("/sw.js")' },
      /of its own \(see app\.js\).*importScripts/,
    ],
    [{ "b.html": page("<div><script>navigator.serviceWorker.register(name)</script>") }, /see b\.html/],
    [{ "sw.js": 'self.addEventListener("fetch", (event) => event.respondWith(find(event)))' }, /see sw\.js/],
    [meta("default-src 'none'"), /index\.html.*default-src lacks 'self'/],
    [meta("script-src 'self'; worker-src 'none'; worker-src *"), /worker-src lacks 'self'/],
    [meta("script-src 'self' 'strict-dynamic' 'nonce-a'"), /strict-dynamic/],
    [meta("require-trusted-types-for 'script'"), /Trusted Types/],
    [
      { _headers: `/*\n  X-Frame-Options: DENY\n  ${HEADER}: default-src 'self'\n` },
      /_headers.*'wasm-unsafe-eval'/,
    ],
    [
      { ".htaccess": `Header set ${HEADER} "img-src *; \\\n connect-src 'none'"` },
      /htaccess.*connect-src lacks/,
    ],
    [{ "../netlify.toml": `[headers.values]\n${HEADER} = """\nscript-src 'self'"""` }, /netlify.*wasm/],
    [
      { "vercel.json": JSON.stringify([{ key: HEADER, value: "worker-src 'none'" }], null, 2) },
      /vercel.*worker-src/,
    ],
    [{ "web.config": `<add name="${HEADER}" value="script-src 'self'" />` }, /web\.config.*wasm/],
  ];
  const allowed = [
    { "b.html": page("<pre>navigator.serviceWorker.register(name)</pre>") },
    meta("default-src 'self'"),
    {
      _headers: `/*\n  ${HEADER}: default-src 'self' 'wasm-unsafe-eval'\n  ${HEADER}-Report-Only: default-src 'none'`,
    },
    { _headers: `# ${HEADER}: default-src 'none'\n/admin/*\n  ${HEADER}: default-src 'none'` },
  ];
  const siteWith = (files) => writeSite({ ...SMALL_SITE, ...files }, join(writeSite({}), "public"));
  for (const [files, message] of blocked) {
    const site = siteWith(files);
    const original = snapshot(site, true);
    assert.match((await convertSite(site)).obstacles.join(), message);
    assert.deepEqual(snapshot(site, true), original);
    assert.equal((await convertSite(site, { force: true, dryRun: true })).images.length, 1);
  }
  for (const files of allowed)
    assert.deepEqual((await convertSite(siteWith(files), { dryRun: true })).obstacles, []);
  const partly = siteWith({ ...allowed[3], "admin/index.html": page() });
  assertReasons(await convertSite(partly), { "admin/index.html": /Content-Security-Policy in _headers/ });
});

test("the command reports the saving and what it skipped, and fails with the cause", () => {
  const names = Array.from({ length: 5 }, (_, at) => [`\x1b[2J${at}.jpg`, ""]);
  const site = writeSite({ ...SMALL_SITE, ...Object.fromEntries(names), "index.html.gz": "" });
  const { status, stdout, stderr } = command(site, "--cache-megabytes", "0.5");
  assert.equal(status, 0);
  assert.match(stdout, /^Skipped 5, because its format is lossy:\n {2}\?\[2J0\.jpg\n.*\n.*\n {2}and 2 more/);
  assert.match(
    stdout,
    /Converted 1 image: 6,\d+ B to .*\nThe script is in 1 page\.\n.* loses .* kB for the decoder/,
  );
  assert.match(stderr, /index\.html has a compressed copy.*\n.*costs a visitor more/);
  assert.match(command(site, "--remove").stdout, /^Restored 1 page and deleted 7 files\.\n$/);

  for (const [args, code, message] of [
    [[], 2, /give one folder/],
    [[site, "--fast"], 2, /'--fast'; see --help/],
    [[site, "--cache-megabytes", "1,5"], 2, /cannot be 1,5; use a number/],
    [[samplePath("map")], 1, /is not a folder/],
    [[writeSite({ "a.png": picture() })], 1, /no page.*\n.*nothing was changed/],
  ]) {
    const failed = command(...args);
    assert.deepEqual([failed.status, failed.stdout], [code, ""]);
    assert.match(failed.stderr, message);
  }
  assert.equal(existsSync(join(site, "a.png.ixl")), false);

  const flagsIn = (text, pattern) => Array.from(text.matchAll(pattern), ([, flag]) => flag);
  assert.deepEqual(
    flagsIn(readFileSync(join(ROOT, "docs/sites.md"), "utf8"), /^\| `(--[a-z-]+)/gm),
    flagsIn(command("--help").stdout, /^ {2}(--(?!help)[a-z-]+)/gm),
  );
});

test("wrong options are refused by name", async () => {
  for (const options of [
    { effort: "quick" },
    { method: "ppm" },
    { base: "docs" },
    { dryrun: true },
    { remove: "no" },
  ]) {
    const message = RegExp(Object.keys(options)[0]);
    await assert.rejects(convertSite(ROOT.repeat(2), options), { code: "invalid-option", message });
  }
});
