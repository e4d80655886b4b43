import { nodeModule } from "../node.ts";
import type { Port } from "./serve.ts";

/** This worker's line to the pool, in Node or in a browser. */
export const port = (nodeModule?.("node:worker_threads").parentPort ?? globalThis) as unknown as Port;
