import wasmUrl from "../wasm/mix/indexel-mix.wasm?url&no-inline";
import type { Tasks } from "../worker/mix.ts";
import workerUrl from "../worker/mix.ts?worker&url";
import { Pool } from "./pool.ts";
import { PortableEngine } from "./portable-engine.ts";

export const mixPool: Pool<Tasks> = new Pool(new PortableEngine(wasmUrl, workerUrl));
