import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { decode, encode, setWorkerLimit } from "indexel";
import { ROOT } from "../harness/files.js";
import { patterned } from "../harness/images.js";

const small = patterned(40, 30);
const large = patterned(900, 700, 16);
/** Takes many seconds, so a test that ends has cancelled it. */
const SLOW = { method: "free-tree" };

const workers = new Set();
process.on("worker", (worker) => {
  workers.add(worker);
  worker.once("exit", () => workers.delete(worker));
});

test("stripes go to several workers, with the same result as on one", async () => {
  setWorkerLimit(1);
  const alone = await encode(small, { stripeRows: 5 });
  assert.equal(workers.size, 1);
  setWorkerLimit(3);
  assert.deepEqual(await encode(small, { stripeRows: 5 }), alone);
  assert.equal(workers.size, 3);
});

test("progress rises to 1 in both directions", async () => {
  for (const stripeRows of [undefined, 100]) {
    const [encoding, decoding] = [[], []];
    const ixl = await encode(large, { method: "ppm", stripeRows, onProgress: (done) => encoding.push(done) });
    await decode(ixl, { onProgress: (done) => decoding.push(done) });
    for (const reports of [encoding, decoding]) {
      assert.ok(reports.length > 5, `${reports.length} reports`);
      assert.deepEqual(
        reports,
        reports.toSorted((a, b) => a - b),
      );
      assert.equal(reports.at(-1), 1);
    }
  }
});

test("an image whose stripes are too small to report still makes progress", async () => {
  const reports = [];
  await decode(await encode(small, { stripeRows: 10 }), { onProgress: (done) => reports.push(done) });
  assert.ok(reports.some((done) => done > 0 && done < 1) && reports.at(-1) === 1, reports.join());
});

test("a signal stops running and waiting calls, and frees their worker", async () => {
  setWorkerLimit(1);
  const controller = new AbortController();
  const reason = new Error("no longer needed");
  const options = { ...SLOW, signal: controller.signal, onProgress: () => controller.abort(reason) };
  const calls = Array.from({ length: 20 }, () => assert.rejects(encode(large, options), reason));
  const before = workers.size;
  const exits = Promise.race(
    [...workers].map((worker) => new Promise((resolve) => worker.once("exit", resolve))),
  );
  const next = encode(small);
  await Promise.all([...calls, exits]);
  assert.ok(workers.size <= before);
  assert.deepEqual(await decode(await next), small);
  await assert.rejects(decode(await next, { signal: controller.signal }), reason);
});

test("an onProgress that throws rejects the call, and frees its worker", async () => {
  setWorkerLimit(1);
  const reason = new Error("no room for a progress bar");
  const onProgress = () => assert.fail(reason);
  await assert.rejects(encode(large, { ...SLOW, onProgress }), reason);
  await assert.rejects(decode(await encode(small, { stripeRows: 10 }), { onProgress }), reason);
  assert.deepEqual(await decode(await encode(small)), small);
});

test("a worker that dies fails its own call and is replaced", async () => {
  setWorkerLimit(1);
  let hasStruck = false;
  const strike = () => {
    if (!hasStruck) for (const worker of workers) worker.terminate();
    hasStruck = true;
  };
  await assert.rejects(encode(large, { ...SLOW, onProgress: strike }), {
    code: "worker-failed",
    message: /replaced/,
  });
  while (workers.size > 0) await new Promise((resolve) => setTimeout(resolve, 10));
  assert.deepEqual(await decode(await encode(small)), small);
});

test("Node waits for a call, and then exits by itself", () => {
  const script = `import { encode } from "indexel";
    encode({ width: 1, height: 1, indices: [0], palette: [0, 0, 0, 0] }).then((ixl) => console.log(ixl[0]));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], {
    cwd: ROOT,
    timeout: 60_000,
  });
  assert.equal(output.toString(), "73\n");
});
