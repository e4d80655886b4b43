// What the converter writes and the service worker reads. A visitor's worker may be older than the site,
// so a change to any of this needs a new STAMP.

export const LOADER = "indexel-site.js";
export const WORKER = "indexel-site-worker.js";
export const HANDLER = "indexel-site-handler.js";
export const LIST = "indexel-site-images.json";

/** In the loader, the list's version follows this, within so many bytes of the start. */
export const STAMP = "indexel-site/1/";
export const STAMP_REACH = 256;

export type Decoder = "screen" | "mix";

export const DECODERS: readonly Decoder[] = ["screen", "mix"];

export function wasmName(decoder: Decoder): string {
  return `indexel-site-${decoder}.wasm`;
}

/** How the names of a site's caches begin. Not "indexel ROOT": the compressor page's worker deletes those. */
export function cachePrefix(root: string): string {
  return `indexel-site ${root} `;
}

/** The names of lossless images that browsers show. */
export const IMAGE_NAME = /\.(a?png|gif|bmp|webp)$/i;

/** The original's length, the number and the hash of the last bytes that are checked, and the CRC that ends its `.ixl`. */
export type Entry = [length: number, tailLength: number, tailHash: string, crc: string];

export interface ImageList {
  version: string;
  decoders: Decoder[];
  cacheBytes: number;
  /** The address, from the root, of a page that holds the loader. */
  frontPage: string;
  /** By `keyOf` their paths, so that the list gives away no address. */
  images: Record<string, Entry>;
  /** See leads.ts. */
  leads: Record<string, string>;
}

function fnv1a(bytes: Uint8Array, basis = 0x811c9dc5): number {
  return bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), basis) >>> 0;
}

export function addressOf(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

/** Takes away an address's query and percent-encoding. Gives "" if that is faulty. */
export function pathOf(address: string): string {
  try {
    return decodeURIComponent(address.replace(/\?.*/, ""));
  } catch {
    return "";
  }
}

/** Takes a path from the site's root, without percent-encoding. A worker needs this at once, so SHA-2 is no use. */
export function keyOf(path: string): string {
  const bytes = new TextEncoder().encode(path.split("/").filter(Boolean).join("/").normalize());
  const low = fnv1a(bytes);
  return ((fnv1a(bytes.reverse(), low) >>> 16) * 2 ** 32 + low).toString(36);
}

export function hashOf(tail: Uint8Array): string {
  return fnv1a(tail).toString(36);
}

export function crcOf(ixl: Uint8Array): string {
  return ixl
    .subarray(-4)
    .reduce((crc, byte) => crc * 256 + byte, 0)
    .toString(36);
}

export function versionIn(loader: string): string | undefined {
  return loader.split(STAMP)[1]?.match(/^\w+/)?.[0];
}
