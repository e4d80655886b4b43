// A visitor to a converted site, in Chromium with service workers.

import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { openPage } from "./browser.js";
import { coloursOf, patterned } from "./images.js";
import { staticHost } from "./static-host.js";

const SEEDS = 8;

/** Waits until `check` gives something. */
export async function eventually(check) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await setTimeout(25)) {
    if (await check()) return;
  }
  assert.fail(`this never came true: ${check}`);
}

/** Serves `folder` for test `t`, with the settings of `staticHost`, and opens a blank page. */
export async function newVisitor(t, folder, settings) {
  const host = await staticHost(folder, settings);
  t.after(host.close);
  const page = await openPage(t, "about:blank", { serviceWorkers: "allow", otherOrigins: [host.origin] });
  const visitor = {
    host,
    page,
    /** Each page starts the host's log afresh. */
    async open(path) {
      host.log.length = 0;
      await page.goto(host.origin + path);
    },
    /** Opens a first page, and stays until the worker in its folder has taken over. */
    async arrive(path = "/", script = "indexel-site-worker.js") {
      await visitor.open(path);
      const isReady = (script) => {
        const { controller } = navigator.serviceWorker;
        return controller?.scriptURL === new URL(script, location).href && controller.state === "activated";
      };
      await eventually(() => page.evaluate(isReady, script));
    },
    /** As the browser does after half a minute. */
    async stopWorker() {
      const session = await page.context().newCDPSession(page);
      await session.send("ServiceWorker.enable");
      await session.send("ServiceWorker.stopAllWorkers");
      await session.detach();
    },
    /** The images and `.ixl` files that the host has sent whole. */
    downloads: () =>
      host.log
        .filter(
          ({ path, method, status }) => method === "GET" && status === 200 && /\.(png|gif|ixl)$/.test(path),
        )
        .map(({ path }) => path)
        .sort(),
    /** The seed of the `picture` that each image on the page shows, or -1. */
    async seeds() {
      const rows = await page.evaluate(() =>
        Array.from(document.images, (image) => {
          const context = new OffscreenCanvas(96, 1).getContext("2d");
          if (image.naturalWidth) context.drawImage(image, 0, 0);
          return context.getImageData(0, 0, 96, 1).data.join();
        }),
      );
      const known = Array.from({ length: SEEDS }, (_, seed) => coloursOf(patterned(96, 1, 5, seed)).join());
      return rows.map((row) => known.indexOf(row));
    },
    workers: () =>
      page.evaluate(async () =>
        (await navigator.serviceWorker.getRegistrations())
          .map(({ active }) => active?.scriptURL.replace(origin, ""))
          .sort(),
      ),
    caches: () => page.evaluate(() => caches.keys()),
    /** The addresses of the decoded pictures that are kept, oldest first. */
    kept: () =>
      page.evaluate(async () => {
        const names = (await caches.keys()).filter((name) => name.endsWith("pictures"));
        const entries = await Promise.all(names.map(async (name) => (await caches.open(name)).keys()));
        return entries
          .flat()
          .map(({ url }) => decodeURIComponent(url.split("?")[1]).split(" ")[0].replace(origin, ""));
      }),
  };
  return visitor;
}
