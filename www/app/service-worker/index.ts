// Keeps the site working offline. Online, a reload always shows the newest version.

declare const self: ServiceWorkerGlobalScope;
/** Filled in by `build/offline.ts`. */
declare const SITE: { version: string; files: string[] };

const NETWORK_PATIENCE_MS = 4000;

const { version, files } = SITE;
const { scope } = self.registration;
/** Copies of the site on other paths of the same host have their own caches. */
const prefix = `indexel ${scope} `;
const cacheName = prefix + version;

self.addEventListener("install", (event) => {
  const install = async (): Promise<void> => {
    const cache = await caches.open(cacheName);
    await cache.addAll(files.map((path) => new Request(path, { cache: "no-cache" })));
    await self.skipWaiting();
  };
  event.waitUntil(install());
});

self.addEventListener("activate", (event) => {
  const activate = async (): Promise<void> => {
    const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
    // The version before this one stays, for tabs that are still open on it.
    await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
    await self.clients.claim();
  };
  event.waitUntil(activate());
});

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).replace(/[?#].*/, "") || "index.html";
  if (path.startsWith("assets/")) event.respondWith(cacheFirst(request));
  else if (files.includes(path)) event.respondWith(networkFirst(request, path));
});

/** An asset's name holds a hash of its contents, so any copy is good. */
async function cacheFirst(request: Request): Promise<Response> {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

async function networkFirst(request: Request, path: string): Promise<Response> {
  const fresh = fetch(request, { cache: "no-cache" });
  const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MS));
  const response = await Promise.race([fresh, timeout]).catch(() => undefined);
  if (response && response.status < 500) return response;
  const kept = await caches.match(path, { cacheName, ignoreVary: true });
  // Rebuilt, because some hosts redirect index.html, and a page may not be answered with a redirected response.
  return kept ? new Response(kept.body, kept) : fresh;
}

export {};
