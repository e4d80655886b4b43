// The golden files open in both wasm builds. tests/golden/main.rs says how they are named.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { decode, decompressBytes, listMethods, readImage } from "indexel";
import { decode as decodeSmall } from "indexel/decode";
import { ROOT } from "../harness/files.js";

const GOLDEN = join(ROOT, "tests/golden");
const read = (...path) => new Uint8Array(readFileSync(join(GOLDEN, ...path)));

function appearance({ indices, palette, ...rest }) {
  return { ...rest, colours: Array.from(indices, (index) => palette.slice(index * 4, index * 4 + 4).join()) };
}

for (const { name: method } of await listMethods()) {
  test(`the golden files of ${method}`, async () => {
    const names = readdirSync(join(GOLDEN, "files")).filter((name) => name.includes(`.${method}-`));
    assert.ok(names.length > 0);
    for (const name of names) {
      const [ixl, [source]] = [read("files", name), name.split(".")];
      if (method === "ppmc") {
        assert.deepEqual(await decompressBytes(ixl), read("sources", `${source}.txt`), name);
        continue;
      }
      const { image } = await readImage(read("sources", `${source}.png`));
      const kept = name.includes("pixels-only") ? appearance : (whole) => whole;
      for (const open of method === "mix" ? [decode, decodeSmall] : [decode]) {
        assert.deepEqual(kept(await open(ixl)), kept(image), name);
      }
    }
  });
}
