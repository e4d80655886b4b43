// Animations and pages through `indexel` and `indexel/decode`.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import * as indexel from "indexel";
import * as small from "indexel/decode";
import { PACKAGE } from "../harness/embed.js";
import { indexel as native } from "../harness/files.js";
import { animatedPng, coloursOf, gradient, patterned } from "../harness/images.js";
import { collect, SEQUENCES, sequenceFile } from "../harness/sequences.js";
import { importSmallDecoder } from "../harness/small-decoder.js";

const { encodeFile, encodeImage, inspect, readAnyImage, restoreFile, setWorkerLimit, splitPages } = indexel;
const alone = { screen: await importSmallDecoder("screen"), mix: await importSmallDecoder("mix") };
const [SPRITE, LETTER] = ["sprite.png", "letter.tif"].map(sequenceFile);
const [sprite, letter] = [await encodeImage(SPRITE), await encodeImage(LETTER)];

const rejects = (promise, code, message = /./) =>
  assert.rejects(promise, { name: "IndexelError", code, message });

/** Each picture of an image file, read by itself, in RGBA. */
async function picturesOf(file) {
  const read = async (_, frame) => {
    const { width, height, metadata, ...pixels } = (await readAnyImage(file, { frame })).image;
    return { width, height, data: pixels.data ?? coloursOf(pixels), metadata };
  };
  return Promise.all(Array.from({ length: await indexel.countFrames(file) }, read));
}

const pictureOf = ({ width, height, data, metadata }) => ({ width, height, data, metadata });

function resealed(ixl) {
  const file = Buffer.from(ixl);
  file.writeUInt32LE(crc32(file.subarray(0, -4)), file.length - 4);
  return file;
}

test("the golden animations and pages open in the full build and the small ones", async () => {
  const names = readdirSync(SEQUENCES);
  const files = names.filter((name) => name.endsWith(".ixl"));
  assert.ok(files.length > 0);
  for (const name of files) {
    const source = names.find((other) => other.replace(/\.(png|tif)$/, "") === name.split(".")[0]);
    const [ixl, expected] = [sequenceFile(name), await picturesOf(sequenceFile(source))];
    const own = name.includes(".mix-") ? alone.mix : alone.screen;
    assert.deepEqual(await own.decodeImage(ixl), expected[0], name);
    for (const api of [indexel, source.endsWith(".tif") ? small : own]) {
      assert.deepEqual((await collect(api.decodeFrames(ixl))).map(pictureOf), expected, name);
    }
  }
});

test("files have the command line's bytes, in both directions and on any number of workers", async () => {
  for (const workers of [1, 3]) {
    setWorkerLimit(workers);
    for (const [file, format] of [
      [SPRITE, "gif"],
      [LETTER, "tif"],
    ]) {
      const ixl = await encodeImage(file);
      assert.deepEqual(Buffer.from(ixl), native(["encode", "-"], file));
      assert.deepEqual(
        Buffer.from((await restoreFile(ixl, { format })).bytes),
        native(["decode", "-", "--format", format], ixl),
      );
    }
  }
});

test("an animation tells its timing, and each frame what it changed and cost", async () => {
  const { sequence, frames, plays, delays, payloadBytes } = await inspect(sprite);
  assert.deepEqual([sequence, frames, plays, delays.slice(0, 4)], ["animation", 30, 0, [100, 100, 100, 500]]);
  const all = await collect(small.decodeFrames(sprite));
  assert.deepEqual(
    all.map(({ delay }) => delay),
    delays,
  );
  assert.equal(
    all.reduce((sum, { bytes }) => sum + bytes, 0),
    payloadBytes,
  );
  assert.deepEqual(all[0].changed, { left: 0, top: 0, width: 20, height: 20 });
  const [, typed] = await collect(small.decodeFrames(await encodeImage(sequenceFile("terminal.png"))));
  assert.ok(typed.changed.width < typed.width / 2 && typed.changed.height <= 8);
  assert.deepEqual(
    (await collect(alone.screen.decodeFrames(sprite))).map(pictureOf),
    await picturesOf(SPRITE),
  );
  const { ixl, leftBehind, ...report } = await encodeFile(SPRITE);
  assert.deepEqual([ixl, report], [sprite, { format: "png", frames: 30, quantized: false }]);
  assert.match(leftBehind.join(), /frames/);
});

test("one frame or page can be had by itself", async () => {
  for (const [file, ixl] of [
    [SPRITE, sprite],
    [LETTER, letter],
  ]) {
    const { image } = await readAnyImage(file, { frame: 2 });
    for (const api of [indexel, small]) {
      assert.deepEqual(await api.restoreImage(ixl, { frame: 2 }), image);
      assert.deepEqual((await api.decodeImage(ixl, { frame: 2 })).data, coloursOf(image));
      await rejects(api.decodeImage(ixl, { frame: 30 }), "invalid-option", /the last is/);
      await rejects(api.decodeImage(ixl, { frame: -1 }), "invalid-option");
      await rejects(api.decode(ixl), "wrong-content");
    }
    assert.deepEqual((await readAnyImage((await restoreFile(ixl, { frame: 2 })).bytes)).image, image);
  }
  assert.deepEqual((await splitPages(letter))[2], await encodeImage(LETTER, { frame: 2 }));
  assert.deepEqual(
    (await inspect(letter)).pages.map(({ width }) => width),
    [40, 49, 58, 67],
  );
});

test("what cannot keep every frame is refused", async () => {
  await rejects(encodeImage(SPRITE, { method: "mix" }), "multiple-frames", /screen/);
  await rejects(encodeImage(SPRITE, { quantize: 2 }), "multiple-frames");
  await rejects(restoreFile(sprite, { format: "bmp" }), "cannot-represent");
  await rejects(restoreFile(letter, { format: "png" }), "cannot-represent", /TIFF/);
  const ramps = await encodeImage(animatedPng([gradient(30, 30), gradient(30, 30)]));
  await rejects(restoreFile(ramps, { format: "gif" }), "cannot-represent", /256 colours/);
});

test("limits hold in both directions", async () => {
  for (const [file, ixl] of [
    [SPRITE, sprite],
    [LETTER, letter],
  ]) {
    for (const limits of [{ maxFrames: 3 }, { maxTotalPixels: 8000 }, { maxPixels: 399 }]) {
      await rejects(encodeImage(file, limits), "limit-exceeded");
      await rejects(restoreFile(ixl, limits), "limit-exceeded");
      for (const api of [indexel, small])
        await rejects(api.decodeFrames(ixl, limits).next(), "limit-exceeded");
    }
  }
  await rejects(small.decodeFrames(sprite, { maxFrames: "many" }).next(), "invalid-option", /maxFrames/);
});

test("progress rises to 1, and a signal or an onProgress that throws ends the work", async () => {
  const reason = new Error("enough");
  for (const [file, ixl] of [
    [SPRITE, sprite],
    [LETTER, letter],
  ]) {
    const calls = [
      (task) => encodeImage(file, task),
      (task) => restoreFile(ixl, task),
      (task) => collect(small.decodeFrames(ixl, task)),
    ];
    for (const call of calls) {
      const reports = [];
      await call({ onProgress: (done) => reports.push(done) });
      assert.deepEqual([reports.at(-1), reports], [1, reports.toSorted((a, b) => a - b)]);
      const controller = new AbortController();
      await assert.rejects(
        call({ signal: controller.signal, onProgress: () => controller.abort(reason) }),
        reason,
      );
      await assert.rejects(call({ onProgress: () => assert.fail(reason) }), reason);
    }
  }
});

test("paused animations hold up nothing, and one that is left stops its worker", async () => {
  setWorkerLimit(1);
  const exits = [];
  const watch = (worker) => exits.push(new Promise((resolve) => worker.once("exit", resolve)));
  process.on("worker", watch);
  const players = [indexel, indexel, small].map((api) => api.decodeFrames(sprite));
  await Promise.all(players.map((player) => player.next()));
  process.off("worker", watch);
  assert.deepEqual(await encodeImage(SPRITE), sprite);
  const [{ value }, ...others] = await Promise.all(players.map((player) => player.next()));
  for (const other of others) assert.deepEqual(other.value, value);
  await Promise.all(players.map((player) => player.return()));
  // A worker that is stopping need not keep Node alive.
  const patience = setTimeout(() => {}, 30_000);
  assert.equal((await Promise.all(exits)).length, 3);
  clearTimeout(patience);
});

test("a small decoder fails as the full one does, and goes on after it", async () => {
  const tagged = { ...patterned(9, 7), metadata: { gamma: 50000, orientation: 3 } };
  const outcome = (api, ixl) => api.restoreImage(ixl, { maxPixels: 5000 }).catch(({ code }) => code);
  for (const ixl of [sprite, letter, await encodeImage(tagged, { method: "screen", stripeRows: 4 })]) {
    for (let at = 0; at < 30; at++) {
      for (const altered of [
        ixl.subarray(0, at),
        ...[1, 8, 255].map((bits) => resealed(ixl.with(at, ixl[at] ^ bits))),
      ]) {
        assert.deepEqual(await outcome(small, altered), await outcome(indexel, altered), `byte ${at}`);
      }
    }
  }
});

/** The small decoders free nothing within a call, so a model that allocates as it goes would fill their memory. */
test("a small decoder's memory does not grow with the frames, or from file to file", async () => {
  const frames = Array.from({ length: 400 }, (_, frame) => patterned(128, 96, 9, frame));
  const ixl = await encodeImage(animatedPng(frames), { verify: false });
  const module = new WebAssembly.Module(readFileSync(join(PACKAGE, "indexel-screen.wasm")));
  const read = (into) => new Uint8Array(memory.buffer, into).set(ixl);
  let given = 0;
  const host = { read, write: (slot) => (given += slot === 0), report() {}, fail: assert.fail };
  const { memory, step } = new WebAssembly.Instance(module, { "../../worker/host.ts": host }).exports;
  const [START, NEXT_FRAME] = [0, 5];
  const sizes = [];
  for (let round = 0; round < 2; round++) {
    step(START, ixl.length, 0, 0, Infinity, Infinity, Infinity, Infinity);
    for (let frame = 1; frame < frames.length; frame++) {
      step(NEXT_FRAME);
      sizes.push(memory.buffer.byteLength);
    }
  }
  assert.deepEqual([given, sizes.at(-1)], [800, sizes[200]]);
});
