import { okay } from "../../lib/fetchBytes.ts";
import { isScreenFile } from "../../lib/header.ts";
import { crcOf, type Entry } from "../layout.ts";
import type { Decoders } from "./decoders.ts";
import type { Deployment, KnownList } from "./deployment.ts";
import type { HandledEvent } from "./handler.ts";
import {
  answer,
  browsersCopy,
  isImmutable,
  likePage,
  modifiedAt,
  passOn,
  sight,
  validatorOf,
} from "./original.ts";
import type { Pictures } from "./pictures.ts";
import { type Png, toPng } from "./png.ts";

interface Decoded extends Png {
  /** When the `.ixl` reached the host, or 0. */
  date: number;
}

/** Finds what may stand for an original: the browser's copy of it, a picture decoded before, or its `.ixl`. */
export class Substitutes {
  readonly #deployment: Deployment;
  readonly #decoders: Decoders;
  readonly #pictures: Pictures;

  constructor(deployment: Deployment, decoders: Decoders, pictures: Pictures) {
    this.#deployment = deployment;
    this.#decoders = decoders;
    this.#pictures = pictures;
  }

  /** Gives nothing if the original may have changed since it was converted. */
  async find(
    event: Pick<HandledEvent, "request" | "waitUntil">,
    address: string,
    list: KnownList,
    entry: Entry,
  ): Promise<Response | undefined> {
    const { request } = event;
    const { version } = list;
    const name = `${address} ${entry}`;
    const [kept, copy] = await Promise.all([this.#pictures.get(name), browsersCopy(request)]);
    if (copy && isImmutable(copy)) return copy;
    // Addresses that differ in their query share a picture, but not the host's promise.
    const isPlain = request.url === address;
    if (isPlain && kept?.isImmutable) return answer(kept.png);
    // Without a decoder, the `.ixl` would be fetched for nothing.
    if (!kept) await Promise.all(list.decoders.map((decoder) => this.#decoders.get(decoder)));

    // The download and both questions to the host share one round trip.
    const download = new AbortController();
    const decode = (): Promise<Decoded> => this.#decode(request, address, entry, download.signal);
    const decoding = kept || copy ? undefined : decode();
    decoding?.catch(() => {});
    let isUsed = false;
    try {
      const [sighting, site] = await Promise.all([
        sight(request, entry, list.hasRanges).catch(() => undefined),
        this.#deployment.current(),
      ]);
      if (!sighting && site.isOffline) return kept && answer(kept.png);
      if (!sighting || site.list?.version !== version) return undefined;
      const facts = { validator: sighting.validator, isImmutable: isPlain && sighting.isImmutable };
      if (copy && validatorOf(copy) === facts.validator) return passOn(copy.clone());
      if (kept?.validator === facts.validator) return answer(kept.png);
      // The file has been touched since it was last shown, and only a new conversion can say that it is the same.
      if (kept?.version === version) return undefined;

      const { body, whole, date } = kept
        ? { body: kept.png, whole: Promise.resolve(kept.png), date: 0 }
        : await (decoding ?? decode());
      if (sighting.since > Math.max(site.date, date)) return undefined;
      isUsed = true;
      event.waitUntil(
        whole.then((png) => this.#pictures.put(name, { ...facts, version, png }, list.cacheBytes)),
      );
      return answer(body);
    } finally {
      if (!isUsed) download.abort();
      // While it is open, the browser cannot replace its copy.
      copy?.body?.cancel().catch(() => {});
    }
  }

  async #decode(
    request: Request,
    address: string,
    [, , , crc]: Entry,
    signal: AbortSignal,
  ): Promise<Decoded> {
    const response = await fetch(`${address}.ixl?${crc}`, {
      ...likePage(request),
      cache: "no-cache",
      signal,
    });
    const ixl = new Uint8Array(await okay(response).arrayBuffer());
    // The decoder checks the rest of the file against its CRC.
    if (crcOf(ixl) !== crc) throw new Error("its .ixl file is not the listed one");
    const module = await this.#decoders.get(isScreenFile(ixl) ? "screen" : "mix");
    return { ...(await toPng(module, ixl, signal)), date: modifiedAt(response) };
  }
}
