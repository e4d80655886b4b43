// A slow line between a browser and a server on loopback. It works on TCP, so headers and new connections cost too,
// and it holds for a service worker's requests, which the browser's own throttling may let by.

import { connect, createServer } from "node:net";

const PACKET_BYTES = 1460;

/** Connections take turns, a packet each. Only the way down is narrow, and there is no slow start or loss. */
export async function slowLine(serverPort, { megabits, roundTripMs }) {
  const packetMs = (PACKET_BYTES * 8) / (megabits * 1000);
  const later = (work, ms = roundTripMs / 2) => setTimeout(work, ms);
  /** By the browser's socket, the packets that wait for it. `null` ends the connection. */
  const queues = new Map();
  const sockets = new Set();
  let freeAt = 0;

  const pump = () => {
    const now = performance.now();
    for (const [socket, queue] of queues) {
      if (freeAt > now) break;
      const packet = queue.shift();
      queues.delete(socket);
      if (socket.destroyed) continue;
      if (queue.length > 0) queues.set(socket, queue);
      freeAt += (packetMs * (packet?.length ?? 0)) / PACKET_BYTES;
      later(() => (packet ? socket.write(packet) : socket.end()));
    }
    if (queues.size > 0) later(pump, freeAt - now);
  };

  const send = (socket, packets) => {
    const wasIdle = queues.size === 0;
    queues.set(socket, [...(queues.get(socket) ?? []), ...packets]);
    if (!wasIdle) return;
    freeAt = Math.max(freeAt, performance.now());
    pump();
  };

  const proxy = createServer({ noDelay: true }, (browser) => {
    const server = connect({ port: serverPort, host: "127.0.0.1", noDelay: true });
    const handshake = new Promise((resolve) => later(resolve, roundTripMs));
    browser.on("data", (bytes) => handshake.then(() => later(() => server.write(bytes))));
    browser.on("close", () => later(() => server.destroy()));
    server.on("data", (bytes) => {
      const packet = (_, at) => bytes.subarray(at * PACKET_BYTES, (at + 1) * PACKET_BYTES);
      send(browser, Array.from({ length: Math.ceil(bytes.length / PACKET_BYTES) }, packet));
    });
    server.on("end", () => send(browser, [null]));
    for (const socket of [browser, server]) sockets.add(socket.on("error", () => {}));
  });
  await new Promise((resolve) => proxy.listen(0, "127.0.0.1", resolve));
  const close = () => {
    proxy.close();
    for (const socket of sockets) socket.destroy();
  };
  return { origin: `http://127.0.0.1:${proxy.address().port}`, close };
}
