// The script in each converted page. The request for it tells the worker that the page is converted,
// and its text says which list of images is current.

import { cachePrefix, WORKER } from "./layout.ts";

/** Filled in by the converter. */
declare const INDEXEL_SITE: { stamp: string; registers: boolean };

/** A module that declares one type: a function that returns a vector. */
const SIMD_MODULE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123];
/** Lets a site that registers a worker of its own on `load` go first. */
const DELAY_MS = 50;

const { stamp, registers } = INDEXEL_SITE;
const root = new URL(".", (document.currentScript as HTMLScriptElement | null)?.src ?? location.href).href;

/** Sites converted in other folders of this origin have workers of the same name. */
function isOurs(worker: ServiceWorker | null): boolean {
  return worker?.scriptURL.endsWith(`/${WORKER}`) ?? false;
}

async function register(): Promise<void> {
  const workers = navigator.serviceWorker;
  const above = (await workers.getRegistrations()).filter(({ scope }) => root.startsWith(scope));
  const isForeign = ({ installing, waiting, active }: ServiceWorkerRegistration): boolean =>
    !isOurs(installing ?? waiting ?? active);
  const own = above.find((registration) => registration.scope === root && !isForeign(registration));
  if (above.some(isForeign)) {
    console.info(
      "indexel-site: another service worker serves these pages, so they keep their original images",
    );
    await own?.unregister();
    for (const name of await caches.keys()) if (name.startsWith(cachePrefix(root))) await caches.delete(name);
  } else if (!own && WebAssembly.validate(new Uint8Array(SIMD_MODULE))) {
    await workers.register(root + WORKER);
  }
}

function start(): void {
  // Without wasm, or where workers are forbidden, the page is simply as it was.
  setTimeout(() => register().catch(() => {}), DELAY_MS);
}

// A sandboxed page may not so much as look at `serviceWorker`.
if (registers && window.origin !== "null" && location.protocol !== "file:" && "serviceWorker" in navigator) {
  const workers = navigator.serviceWorker;
  // A worker that takes over never saw this page's request for the loader, and a single-page app makes no other.
  workers.addEventListener("controllerchange", () => {
    if (isOurs(workers.controller)) workers.controller?.postMessage(stamp);
  });
  if (document.readyState === "complete") start();
  else addEventListener("load", start);
}
