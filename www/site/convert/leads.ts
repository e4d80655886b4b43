// Chooses each page's leads: see ../leads.ts.

import { addressOf, keyOf, pathOf } from "../layout.ts";
import { ANY_PAGE, packLeads } from "../leads.ts";
import type { ListedImage } from "./images.ts";

/** They share the line and its six connections with the page, so they are only enough to fill one round trip. */
const MOST_LEADS = 2;
const ENOUGH_BYTES = 40_000;
/** An image on more pages than this, such as a logo, would swell the list if each of them named it. */
const MOST_PAGES = 10;
/** If it is on this share of them, it is a lead of any page. */
const NEARLY_ALL = 0.9;

/** Those of a page's addresses that lie under `root`, as they go on from there. */
function fromRoot(addresses: string[], page: string, root: string): string[] {
  const own = root + addressOf(page);
  return addresses
    .filter((address) => URL.canParse(address, own))
    .map((address) => new URL(address, own).href.replace(/#.*/, ""))
    .filter((address) => address.startsWith(root))
    .map((address) => address.slice(root.length));
}

/** `eagerImages` has each page's addresses as it writes them, and `base` is the path that the site is served from. */
export async function leadsByPage(
  eagerImages: Map<string, string[]>,
  images: ListedImage[],
  base = "/",
): Promise<Record<string, string>> {
  const root = new URL(base.replace(/\/?$/, "/"), "http://site.invalid").href;
  const sizes = new Map(images.map(({ path, ixlBytes }) => [keyOf(path), ixlBytes]));
  const pageCounts = new Map<string, number>();
  const shown = Array.from(eagerImages, ([page, addresses]): [string, string[]] => {
    const converted = new Set(
      fromRoot(addresses, page, root).filter((address) => sizes.has(keyOf(pathOf(address)))),
    );
    for (const address of converted) pageCounts.set(address, (pageCounts.get(address) ?? 0) + 1);
    return [page, [...converted]];
  });

  const entries: [string, string][] = [];
  const addFirst = async (page: string, addresses: string[]): Promise<void> => {
    const leads: string[] = [];
    let bytes = 0;
    for (const address of addresses.slice(0, MOST_LEADS)) {
      if (bytes < ENOUGH_BYTES) leads.push(address);
      bytes += sizes.get(keyOf(pathOf(address))) as number;
    }
    if (leads.length > 0) entries.push(await packLeads(page, leads));
  };
  const isOwn = (address: string): boolean => (pageCounts.get(address) as number) <= MOST_PAGES;
  for (const [page, addresses] of shown) await addFirst(page, addresses.filter(isOwn));
  const isShared = (address: string): boolean =>
    !isOwn(address) && (pageCounts.get(address) as number) >= shown.length * NEARLY_ALL;
  await addFirst(ANY_PAGE, [...pageCounts.keys()].filter(isShared));
  return Object.fromEntries(entries);
}
