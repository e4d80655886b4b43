// The npm package under the bundlers that people use, with no setting that docs/embedding.md does not ask for.

import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import * as currentVite from "vite";
import { openListening } from "../harness/elements.js";
import { host } from "../harness/embed.js";
import { ROOT } from "../harness/files.js";
import { page, picture, writeSite } from "../harness/sites.js";
import { newVisitor } from "../harness/visitor.js";
import { assertPageWorks, installed, TARBALL } from "./app.js";
import { run } from "./installing.js";

const manual = readFileSync(join(ROOT, "docs/embedding.md"), "utf8");
const [, POLICY] = /```http\nContent-Security-Policy: (.*)/.exec(manual);
const [, ESBUILD_COMMANDS] = /```sh\n(npx esbuild.*?)```/s.exec(manual);

const root = installed(TARBALL, "webpack@5.113.0", "esbuild@0.28.2", "vite@7.3.8");
const require = createRequire(join(root, "package.json"));
const vite7 = await import(pathToFileURL(join(root, "node_modules/vite/dist/node/index.js")));

/** The app shows files that it has just made, so it also fetches `blob:` addresses. */
const policy = () => ({ "content-security-policy": POLICY.replace("connect-src", "$& blob:") });

/** Serves a bundle from another folder than its page. */
async function siteOf(t, folder, attributes = "") {
  const html = `<!doctype html><script ${attributes} defer src="/scripts/page.js"></script>`;
  const mounts = { "/app/index.html": html, "/app/": root, "/scripts/": join(root, folder) };
  // esbuild copies no file, not even the app's own.
  mounts["/scripts/map.png"] = readFileSync(join(root, "map.png"));
  return `${(await host(t, mounts, policy)).origin}/app/`;
}

for (const mode of ["production", "development"]) {
  test(`webpack 5, for ${mode}`, async (t) => {
    const output = { path: join(root, mode), filename: "page.js" };
    const config = { context: root, entry: "./page.js", mode, output, devtool: false, performance: false };
    const { errors, warnings } = (await promisify(require("webpack"))(config)).toJson();
    assert.deepEqual([...errors, ...warnings], []);
    await assertPageWorks(t, await siteOf(t, mode));
  });
}

test("esbuild, by the documented commands", async (t) => {
  execSync(ESBUILD_COMMANDS, { cwd: root, stdio: "pipe" });
  await assertPageWorks(t, await siteOf(t, "out", 'type="module"'));
});

test("esbuild's classic script finds the same files", async (t) => {
  const commands = ESBUILD_COMMANDS.replace(" --format=esm", "").replaceAll(/\bout\b/g, "classic");
  execSync(commands, { cwd: root, stdio: "pipe" });
  await assertPageWorks(t, await siteOf(t, "classic"));
});

test("a host that sends a page in place of the wasm is blamed, and not the browser", async (t) => {
  require("esbuild").buildSync({
    stdin: { contents: 'import "indexel/img"; export * from "indexel";', resolveDir: root },
    outfile: join(root, "bare/page.js"),
    bundle: true,
    format: "esm",
  });
  const html = "<!doctype html>";
  const wasm = Object.fromEntries(["full", "mix"].map((name) => [`/indexel-${name}.wasm`, html]));
  const mounts = { "/": join(root, "bare"), "/index.html": html, "/a.ixl": "IXL", ...wasm };
  const { origin } = await host(t, mounts, (path) => path in wasm && { "content-type": "text/html" });
  const messages = await (await openListening(t, origin)).evaluate(async () => {
    const { listMethods } = await import("/page.js");
    const image = document.body.appendChild(document.createElement("indexel-img"));
    const failure = new Promise((resolve) => image.addEventListener("error", ({ error }) => resolve(error)));
    image.src = "a.ixl";
    return [(await failure).message, await listMethods().catch(({ message }) => message)];
  });
  for (const message of messages) assert.match(message, /^could not load .*\.wasm.* \(not wasm\)/);
});

test("a site's own service worker can have the handler bundled", async (t) => {
  const files = {
    "index.html": page('<script>navigator.serviceWorker.register("sw.js")</script>'),
    "b.html": page('<img src="a.png">'),
    "a.png": picture(1),
  };
  const outdir = writeSite(files, join(root, "own-worker"));
  require("esbuild").buildSync({ entryPoints: [join(root, "sw.js")], outdir, bundle: true, minify: true });
  assert.equal(run(root, process.execPath, "site.js"), "a.png");
  const visitor = await newVisitor(t, outdir);
  await visitor.open("/");
  await visitor.page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  await visitor.open("/b.html");
  assert.deepEqual([await visitor.seeds(), visitor.downloads()], [[1], ["/a.png.ixl"]]);
});

for (const vite of [vite7, currentVite]) {
  test(`Vite ${vite.version}, built, under the documented policy`, async (t) => {
    await vite.build({ root, base: "./", logLevel: "warn" });
    await assertPageWorks(t, `${(await host(t, { "/app/": join(root, "dist") }, policy)).origin}/app/`);
  });

  test(`Vite ${vite.version}, under development`, async (t) => {
    const server = { host: "127.0.0.1", port: 0 };
    const running = await vite.createServer({
      root,
      logLevel: "warn",
      server,
      optimizeDeps: { force: true },
    });
    t.after(() => running.close());
    await running.listen();
    await assertPageWorks(t, running.resolvedUrls.local[0]);
  });
}
