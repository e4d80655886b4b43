// A host that behaves as real ones do: validators, conditional requests, ranges and gzip. server.js has none of those.

import { readFile, stat } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";

const TYPES = {
  ".html": "text/html",
  ".xhtml": "application/xhtml+xml",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ...Object.fromEntries(["png", "gif", "bmp", "webp"].map((kind) => [`.${kind}`, `image/${kind}`])),
};
const COMPRESSIBLE = /^text|xml$|json$|wasm$/;

/**
 * Serves `folder`. `log` gets each answer's path, method, status and bytes of body. The host's fields may be changed:
 * `hasRanges`, and `headers(path)`, which adds to the headers or with `undefined` takes one away.
 */
export async function staticHost(folder, settings = {}) {
  const host = { hasRanges: true, headers: () => ({}), log: [], ...settings };
  const packed = new Map();

  const answer = async (path, asked) => {
    const file = join(folder, join("/", path));
    const { mtime, mtimeMs, size } = await stat(file);
    const body = await readFile(file);
    const etag = `"${mtimeMs}-${size}"`;
    const headers = {
      "content-type": TYPES[extname(path)] ?? "application/octet-stream",
      "cache-control": "no-cache",
      "last-modified": mtime.toUTCString(),
      etag,
      ...host.headers(path),
    };
    if (headers.etag && asked["if-none-match"] === etag) return [304, headers];
    const range = host.hasRanges && /^bytes=(\d+)-(\d+)$/.exec(asked.range);
    if (range) {
      const [first, last] = [Number(range[1]), Math.min(range[2], size - 1)];
      if (first > last) return [416, {}];
      const part = body.subarray(first, last + 1);
      return [206, { ...headers, "content-range": `bytes ${first}-${last}/${size}` }, part];
    }
    const isPacked = COMPRESSIBLE.test(headers["content-type"]) && asked["accept-encoding"]?.includes("gzip");
    if (!isPacked) return [200, headers, body];
    if (!packed.has(path + etag)) packed.set(path + etag, gzipSync(body));
    return [200, { ...headers, "content-encoding": "gzip" }, packed.get(path + etag)];
  };

  const server = createServer(
    { keepAliveTimeout: 60_000 },
    async ({ url, method, headers: asked }, response) => {
      const path = decodeURIComponent(url.replace(/\?.*/, "")).replace(/\/$/, "/index.html");
      const [status, headers, body] = await answer(path, asked).catch(() => [
        404,
        {},
        Buffer.from("Not found"),
      ]);
      host.log.push({ path, method, status, bytes: method === "HEAD" ? 0 : (body?.length ?? 0) });
      const sent = Object.entries({ "content-length": body?.length, ...headers });
      response
        .writeHead(status, Object.fromEntries(sent.filter(([, value]) => value !== undefined)))
        .end(body);
    },
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return Object.assign(host, { port, origin: `http://127.0.0.1:${port}`, close });
}
