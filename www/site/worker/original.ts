// An original may be replaced without the converter, with its old `.ixl` left beside it. So before a picture is
// shown, the host is asked about the original, in a way that costs a few hundred bytes.

import { type Entry, hashOf } from "../layout.ts";

/** A deploy uploads its files in any order, and may take this long over them. */
const UPLOAD_MS = 10 * 60_000;
const NO_HEAD = [405, 501];

/** What the host says of an original that has the length, and any tail, that the converter saw. */
export interface Sighting {
  /** Changes when the file does. Empty if the host gives none. */
  validator: string;
  /** A conversion from before this time cannot vouch for the file. */
  since: number;
  /** The host promises that this address will never hold anything else. */
  isImmutable: boolean;
}

export function modifiedAt({ headers }: Response): number {
  return Date.parse(headers.get("last-modified") ?? "") || 0;
}

export function validatorOf({ headers }: Response): string {
  return headers.get("etag")?.replace(/^W\//, "") ?? headers.get("last-modified") ?? "";
}

export function isImmutable({ headers }: Response): boolean {
  return /\bimmutable\b/i.test(headers.get("cache-control") ?? "");
}

/** Makes a fetch of ours look like the page's, for hosts that go by the referrer or by cookies. */
export function likePage({ referrer, referrerPolicy, credentials }: Request): RequestInit {
  return { referrer, referrerPolicy, credentials, priority: "low" };
}

/** Gives nothing if the original is not the one that was converted. Rejects if the host is out of reach. */
export async function sight(
  request: Request,
  [length, tailLength, tailHash]: Entry,
  hasRanges: boolean,
): Promise<Sighting | undefined> {
  const headers = new Headers({ accept: request.headers.get("accept") ?? "*/*" });
  if (hasRanges) headers.set("range", `bytes=${length - tailLength}-${length - 1}`);
  const response = await fetch(request.url, {
    ...likePage(request),
    method: hasRanges ? "GET" : "HEAD",
    headers,
    cache: "no-store",
    redirect: "manual",
  });
  if (NO_HEAD.includes(response.status)) return { validator: "", since: 0, isImmutable: false };

  const header = (name: string): string => response.headers.get(name) ?? "";
  const isPart = response.status === 206;
  let isSame = response.ok && !header("content-type").startsWith("text/html");
  if (isPart) {
    const last = new Uint8Array(await response.arrayBuffer());
    isSame &&= header("content-range").endsWith(`/${length}`) && hashOf(last) === tailHash;
  } else {
    await response.body?.cancel();
    isSame &&= !!header("content-encoding") || Number(header("content-length") || length) === length;
  }
  const since = modifiedAt(response) - (isPart ? UPLOAD_MS : 0);
  return isSame ? { validator: validatorOf(response), since, isImmutable: isImmutable(response) } : undefined;
}

/** The browser's own copy, as from the visitor's first page, if the host can say whether it still holds. */
export async function browsersCopy(request: Request): Promise<Response | undefined> {
  const copy = await fetch(request.url, {
    headers: request.headers,
    credentials: request.credentials,
    cache: "only-if-cached",
    mode: "same-origin",
  }).catch(() => undefined);
  if (copy?.ok && (validatorOf(copy) || isImmutable(copy))) return copy;
  await copy?.body?.cancel();
  return undefined;
}

/** The browser's copy may be older than a picture that the visitor has seen since, so the host is asked. */
export async function fetchOriginal(request: Request): Promise<Response> {
  return passOn(await fetch(request, { ...likePage(request), cache: "no-cache" }));
}

/** Keeps the browser from using an answer again without asking the worker. */
export function answer(body: BodyInit | null, type = "image/png"): Response {
  return new Response(body, { headers: { "content-type": type, "cache-control": "no-cache" } });
}

/** The host's answer as one of ours, unless it is a failure or came from another origin. */
export function passOn(response: Response): Response {
  return response.ok ? answer(response.body, response.headers.get("content-type") ?? undefined) : response;
}
