// A page's leads are its first images. The list names them, so that the worker can fetch them while the page itself is
// on its way. They are masked by a digest of the page's path, so that only a visitor to that page learns their addresses.

import { keyOf } from "./layout.ts";

/** Stands for any page, under which the leads that most pages share are listed. */
export const ANY_PAGE = "*";

/** SHA-512 has this many bytes. */
const BLOCK_BYTES = 64;

/** Hosts serve a page with or without its extension, and an index by its folder's name. */
function nameOf(page: string): string {
  return page.replace(/(^|\/)index\.\w+$|\.x?html?$|\/$/i, "").normalize();
}

/** Its own inverse. Each character is a byte. */
async function masked(text: string, page: string): Promise<string> {
  let result = "";
  for (let at = 0; at < text.length; at += BLOCK_BYTES) {
    const seed = new TextEncoder().encode(`${at} ${nameOf(page)}`);
    const mask = new Uint8Array(await crypto.subtle.digest("SHA-512", seed)).subarray(0, text.length - at);
    result += String.fromCharCode(...mask.map((byte, step) => byte ^ text.charCodeAt(at + step)));
  }
  return result;
}

/** `page` is a path from the root, and the leads are such paths with percent-encoding. */
export async function packLeads(page: string, leads: string[]): Promise<[key: string, packed: string]> {
  return [keyOf(nameOf(page)), btoa(await masked(leads.join(" "), page))];
}

export async function unpackLeads(page: string, byPage: Record<string, string>): Promise<string[]> {
  const texts = [page, ANY_PAGE].map((name) => masked(atob(byPage[keyOf(nameOf(name))] ?? ""), name));
  return (await Promise.all(texts)).flatMap((text) => text.match(/\S+/g) ?? []);
}
