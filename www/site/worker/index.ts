// The service worker of a converted site.

import { LOADER, STAMP } from "../layout.ts";
import { Site } from "./site.ts";

declare const self: ServiceWorkerGlobalScope;

interface InstallEvent extends ExtendableEvent {
  addRoutes?(rules: { condition: object; source: string }[]): Promise<void>;
}

const site = new Site(self.registration.scope, () => self.registration.unregister());

/** Where the browser can, nothing but images waits for this worker to start, or to finish decoding. */
async function addRoutes(event: InstallEvent): Promise<void> {
  await event.addRoutes?.([
    { condition: { requestMode: "navigate" }, source: "race-network-and-fetch-handler" },
    { condition: { requestDestination: "image" }, source: "fetch-event" },
    { condition: { urlPattern: { pathname: `/*${LOADER}` } }, source: "fetch-event" },
    {
      condition: { urlPattern: { protocol: "*", hostname: "*", port: "*", pathname: "*" } },
      source: "network",
    },
  ]);
}

self.addEventListener("install", (event) => {
  event.waitUntil(addRoutes(event).catch(() => {}));
  // If the host's policy keeps this worker from fetching or compiling, it must never be given a request.
  event.waitUntil(site.install().then(() => self.skipWaiting()));
});

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("message", (event) => {
  if (String(event.data).startsWith(STAMP)) event.waitUntil(site.pages.add((event.source as Client).id));
});

self.addEventListener("fetch", (event) => {
  const answer = site.handle(event);
  if (answer) event.respondWith(answer.then((response) => response ?? fetch(event.request)));
});
