// The README and the docs agree with the project. The README's Rust is a doctest; for its JavaScript,
// see api-docs.test.js.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { decode, listMethods, readImage } from "indexel";
import { indexel, ROOT, samplePath, temporaryFolder } from "../harness/files.js";

const MANUAL = readdirSync(join(ROOT, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
const PAGES = ["README.md", ...MANUAL];

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const captures = (text, pattern) => Array.from(text.matchAll(pattern), ([, captured]) => captured);
const examples = (page, language) => captures(read(page), RegExp(`\`{3}${language}\n(.*?)\`{3}`, "gs"));
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

test("every link leads somewhere, and the README leads to every page", () => {
  const isBroken = (page, link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(join(ROOT, target))) return true;
    return (
      anchor &&
      !captures(read(target), /^#+ (.*)/gm)
        .map(anchorOf)
        .includes(anchor)
    );
  };
  const links = (page) => captures(read(page), /\]\((?!https?:)([^)\s]+)\)/g);
  assert.deepEqual(
    PAGES.flatMap((page) => links(page).filter((link) => isBroken(page, link))),
    [],
  );
  assert.deepEqual(
    MANUAL.filter((page) => !links("README.md").includes(page)),
    [],
  );
});

test("every make command exists", () => {
  const targets = new Set(
    PAGES.flatMap((page) => captures(read(page), /(?:^|`)make ([a-z-]+)(?=[`\n]| [ A-Z])/gm)),
  );
  assert.ok(targets.has("serve") && targets.has("test"));
  execFileSync("make", ["--dry-run", ...targets], { cwd: ROOT, stdio: "pipe" });
});

for (const page of ["README.md", "docs/methods.md"]) {
  test(`the commands in ${page} run`, async () => {
    const folder = temporaryFolder();
    copyFileSync(samplePath("map"), join(folder, "map.png"));
    const commands = captures(examples(page, "sh").join(""), /^indexel ([^#\n]*)/gm);
    for (const command of commands) {
      indexel(
        command
          .trim()
          .split(/ +/)
          .map((word) => (/\.(png|ixl)$/.test(word) ? join(folder, word) : word)),
      );
    }
    const { image } = await readImage(readFileSync(samplePath("map")));
    assert.deepEqual(await decode(readFileSync(join(folder, "map.ixl"))), image);
  });
}

test("the README's HTML is what the browser tests run", () => {
  assert.deepEqual(examples("README.md", "html"), examples("docs/embedding.md", "html").slice(0, 1));
});

test("the specification's example is the image that it describes", async () => {
  const digits = examples("docs/format.md", "hex")[0].replace(/#.*|\s/g, "");
  const { width, indices, palette } = await decode(Buffer.from(digits, "hex"));
  assert.deepEqual([width, indices.join("")], [4, "00222220"]);
  assert.deepEqual([...palette], [0, 0, 0, 255, 255, 0, 0, 255, 255, 255, 255, 255]);
});

test("the specification lists the methods, options and words in their stored order", async () => {
  const rows = read("docs/format.md").split("\n");
  const row = (start, names) =>
    `| ${start} | ${names.map((name) => `\`${name}\``).join(", ")} |`.replace("  ", " ");
  const expected = (await listMethods()).flatMap(({ name, options }, number) => [
    row(
      `${number} | \`${name}\``,
      options.map((option) => option.name),
    ),
    ...options.flatMap((option) => (option.choices ? [row(`\`${option.name}\``, option.choices)] : [])),
  ]);
  assert.deepEqual(
    expected.filter((line) => !rows.includes(line)),
    [],
  );
});

test("the package carries the licence notices of what it bundles", () => {
  const notices = read("dist/package/indexel-licences.txt");
  for (const name of ["twox-hash", "png", "wasm-bindgen", "preact"]) {
    assert.match(notices, RegExp(`^${name} [\\d.]+ \\(.*\\)\n\n.`, "m"));
  }
});
