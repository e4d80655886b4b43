// The npm package's `indexel/site/handler`, for a site that has a service worker of its own. See docs/sites.md.

import { Site } from "./site.ts";

declare const self: ServiceWorkerGlobalScope;

/** The part of a `FetchEvent` that the handler uses. */
export interface HandledEvent {
  readonly request: Request;
  readonly clientId: string;
  readonly resultingClientId: string;
  waitUntil(work: Promise<unknown>): void;
}

/** Gives `undefined`, at once or through the promise, for a request that it leaves to the caller. Never rejects. */
export type Handler = (event: HandledEvent) => Promise<Response | undefined> | undefined;

/** `root` is the address of the converted folder, if that is not the worker's scope. */
export function createHandler({ root = self.registration.scope }: { root?: string | URL } = {}): Handler {
  const site = new Site(new URL(String(root).replace(/\/?$/, "/"), self.location.href).href);
  return (event) => site.handle(event);
}
