// A plain static host on loopback, with no special headers unless a test asks for them.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".png": "image/png",
  ".svg": "image/svg+xml",
};

/**
 * Serves `mounts`, which maps a path ending in "/" to a folder, and any other path to its contents.
 * It is read at each request, so a test may change it. `headers(path)` adds to or overrides the headers.
 */
export async function serve(mounts, headers = () => ({})) {
  const requests = [];
  const contents = (path) => {
    if (!path.endsWith("/") && path in mounts) return mounts[path];
    const prefixes = Object.keys(mounts).filter((prefix) => prefix.endsWith("/") && path.startsWith(prefix));
    const [prefix] = prefixes.sort((a, b) => b.length - a.length);
    return readFile(join(mounts[prefix], join("/", path.slice(prefix.length))));
  };
  const server = createServer(async (request, response) => {
    try {
      const path = decodeURIComponent(new URL(request.url, "http://localhost").pathname).replace(
        /\/$/,
        "/index.html",
      );
      requests.push(path);
      const body = await contents(path);
      response.writeHead(200, {
        "content-type": TYPES[extname(path)] ?? "application/octet-stream",
        ...headers(path),
      });
      response.end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { origin: `http://127.0.0.1:${server.address().port}`, requests, close };
}
