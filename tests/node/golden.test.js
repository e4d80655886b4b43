// The golden files open in both wasm builds. tests/golden/main.rs and large.rs say how they are named.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import * as indexel from "indexel";
import { decompressBytes, listMethods, readAnyImage } from "indexel";
import { ROOT } from "../harness/files.js";
import { importSmallDecoder } from "../harness/small-decoder.js";

const GOLDEN = join(ROOT, "tests/golden");
const read = (...path) => new Uint8Array(readFileSync(join(GOLDEN, ...path)));
const smallDecoders = { mix: await importSmallDecoder("mix"), screen: await importSmallDecoder("screen") };

function filesOf(method, folder) {
  const names = readdirSync(join(GOLDEN, folder)).filter((name) => name.includes(`.${method}-`));
  return names.map((name) => ({ name, source: name.split(".")[0], ixl: read(folder, name) }));
}

function appearance({ indices, palette, ...rest }) {
  return { ...rest, colours: Array.from(indices, (index) => palette.slice(index * 4, index * 4 + 4).join()) };
}

for (const { name: method } of await listMethods()) {
  const call = method === "screen" ? "restoreImage" : "decode";
  const decoders = [indexel, smallDecoders[method]].filter(Boolean).map((library) => library[call]);

  test(`the golden files of ${method}`, async () => {
    const files = filesOf(method, "files");
    assert.ok(files.length > 0);
    for (const { name, source, ixl } of files) {
      if (method === "ppmc") {
        assert.deepEqual(await decompressBytes(ixl), read("sources", `${source}.txt`), name);
        continue;
      }
      const { image } = await readAnyImage(read("sources", `${source}.png`));
      const kept = name.includes("pixels-only") ? appearance : (whole) => whole;
      for (const open of decoders) assert.deepEqual(kept(await open(ixl)), kept(image), name);
    }
  });

  for (const { name, source, ixl } of filesOf(method, "large")) {
    test(`the large golden file ${name}`, async () => {
      const pinned = readFileSync(join(GOLDEN, "large", `${source}.txt`), "utf8")
        .split(" ")
        .map(Number);
      if (method === "ppmc") return assert.equal(crc32(await decompressBytes(ixl)), pinned[2]);
      for (const open of decoders) {
        const { width, height, data, indices = data, palette = "" } = await open(ixl);
        assert.deepEqual([width, height, crc32(indices), crc32(palette)], pinned);
      }
    });
  }
}

test("the small decoder had no full one to fall back on", async () => {
  const [{ ixl }] = filesOf("ppm", "files");
  await assert.rejects(smallDecoders.mix.decode(ixl), { code: "load-failed" });
});
