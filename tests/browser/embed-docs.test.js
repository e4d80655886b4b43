// Runs the examples and the policies in docs/embedding.md, on hosts as awkward as it allows.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { encode } from "indexel";
import { heard, openListening } from "../harness/elements.js";
import { copied, FILES, host, PACKAGE } from "../harness/embed.js";
import { ROOT, samplePath } from "../harness/files.js";

const manual = readFileSync(join(ROOT, "docs/embedding.md"), "utf8");
const examples = (language) =>
  Array.from(manual.matchAll(RegExp(`\`{3}${language}\n(.*?)\n\`{3}`, "gs")), ([, code]) => code);
const [OWN_POLICY, OTHER_POLICY] = examples("http").map((header) =>
  header.replace("Content-Security-Policy: ", ""),
);

const map = readFileSync(samplePath("map"));
const FOLDER = "/notes/week 1/";
const files = {
  ...copied(`${FOLDER}indexel/`, "mix", "full", "lab"),
  [`${FOLDER}map.png`]: map,
  [`${FOLDER}map.ixl`]: await encode(map),
  [`${FOLDER}ppm.ixl`]: await encode(map, { method: "ppm" }),
};
const wrongType = (path) => path.endsWith(".wasm") && { "content-type": "text/plain" };

test("the table of files is the build's", () => {
  const rows = Array.from(
    manual.matchAll(/^\| `(mix|screen|full|lab)`:.*\| (.*) \|$/gm),
    ([, use, names]) => [use, names.replaceAll("`", "").split(", ")],
  );
  assert.deepEqual(
    rows,
    Object.entries(FILES).map(([use, names]) => [use, names.toSorted()]),
  );
});

test("each page works on a sub-path, under the policy, with the wrong type for wasm", async (t) => {
  const pages = examples("html").map((html, at) => [`${FOLDER}${at}.html`, `<!doctype html>${html}`]);
  const { origin } = await host(t, { ...files, ...Object.fromEntries(pages) }, (path) => ({
    "content-security-policy": OWN_POLICY,
    "x-content-type-options": "nosniff",
    ...wrongType(path),
  }));
  const page = await openListening(t, `${origin}${FOLDER}map.png`);
  assert.equal(pages.length, 4);
  for (const [path, html] of pages) {
    await page.goto(origin + path);
    if (html.includes("<indexel-lab")) await page.getByText("Escape", { exact: false }).first().waitFor();
    assert.deepEqual(await heard(page, 1), ["load"], html);
  }
});

test("both elements and both decoders work from another origin, under its policy or with a nonce", async (t) => {
  const other = await host(t, files, (path) => ({ "access-control-allow-origin": "*", ...wrongType(path) }));
  const base = other.origin + FOLDER;
  const html = `<!doctype html>
    <script type="module" nonce="n0nce" src="${base}indexel/indexel-img.js"></script>
    <script type="module" nonce="n0nce" src="${base}indexel/indexel-lab.js"></script>
    <indexel-img id="mix" src="${base}map.ixl"></indexel-img>
    <indexel-img id="ppm" src="${base}ppm.ixl"></indexel-img>
    <indexel-lab id="lab" src="${base}map.ixl"></indexel-lab>`;
  const policies = {
    "/origin.html": OTHER_POLICY,
    "/nonce.html": OTHER_POLICY.replace("script-src https://static.example", "script-src 'nonce-n0nce'"),
  };
  const { origin } = await host(t, { "/origin.html": html, "/nonce.html": html }, (path) => ({
    "content-security-policy": policies[path].replaceAll("https://static.example", other.origin),
  }));
  for (const path of Object.keys(policies)) {
    const page = await openListening(t, origin + path, { otherOrigins: [other.origin] });
    assert.deepEqual(await heard(page, 3), ["lab load", "mix load", "ppm load"]);
  }
});

test("a policy that lacks a source gives an error event", async (t) => {
  const lacks = ["'wasm-unsafe-eval'", "worker-src 'self';", "blob:"];
  const pages = lacks.map((_, at) => [`${FOLDER}${at}.html`, examples("html")[0]]);
  const { origin } = await host(t, { ...files, ...Object.fromEntries(pages) }, (path) => {
    const lacking = lacks[/(\d)\.html/.exec(path)?.[1]];
    const policy = OWN_POLICY.replace(lacking, lacking?.startsWith("worker") ? "worker-src 'none';" : "");
    return { "content-security-policy": policy };
  });
  const page = await openListening(t, `${origin}${FOLDER}map.png`);
  for (const [path] of pages) {
    await page.goto(origin + path);
    assert.match((await heard(page, 2)).join(), /^blocked .*,error load-failed$/);
  }
});

test("the scripts print what they say", async (t) => {
  const head = `<script type="importmap">{"imports": {"indexel/decode": "/package/decode.js"}}</script>
    <script type="module" src="indexel/indexel-img.js"></script>`;
  const { origin, requests } = await host(t, {
    ...files,
    "/package/": PACKAGE,
    [`${FOLDER}index.html`]: head,
  });
  const page = await openListening(t, origin + FOLDER);
  assert.equal(examples("js").length, 2);
  for (const content of examples("js")) {
    const printed = page.waitForEvent("console", (message) => message.type() === "log");
    await page.addScriptTag({ type: "module", content });
    assert.equal((await printed).text(), /console\.log.*; \/\/ (.*)/.exec(content)[1]);
  }
  assert.deepEqual(
    requests.filter((path) => path.includes("full")),
    [],
  );
});

test("the styles hold an image's place before its script has run", async (t) => {
  const html = `<!doctype html><style>${examples("css").join("")}</style>
    <indexel-img class="map" src="map.ixl" width="320" height="200"></indexel-img><p>Below</p>`;
  const { origin } = await host(t, { ...files, [`${FOLDER}index.html`]: html });
  const page = await openListening(t, origin + FOLDER, { viewport: { width: 256, height: 600 } });
  const boxes = () => Promise.all(["indexel-img", "p"].map((name) => page.locator(name).boundingBox()));
  const before = await boxes();
  await page.addScriptTag({ type: "module", url: "indexel/indexel-img.js" });
  assert.deepEqual(await heard(page, 1), ["load"]);
  assert.deepEqual(await boxes(), before);
  assert.equal(before[0].height, 150);
});
