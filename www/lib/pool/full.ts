import wasmUrl from "../wasm/full/indexel-full.wasm?url&no-inline";
import type { Tasks } from "../worker/full.ts";
import workerUrl from "../worker/full.ts?worker&url";
import type { Engine } from "./engine.ts";
import { Pool } from "./pool.ts";
import { PortableEngine } from "./portable-engine.ts";

export const fullEngine: Engine = new PortableEngine(wasmUrl, workerUrl);

export const fullPool: Pool<Tasks> = new Pool(fullEngine);
