import wasmUrl from "../wasm/mix/indexel-mix.wasm?url&no-inline";
import type { Tasks } from "../worker/mix.ts";
import workerUrl from "../worker/mix.ts?worker&url";
import { Engine } from "./engine.ts";
import { Pool } from "./pool.ts";

export const mixEngine: Engine = new Engine(wasmUrl, workerUrl);

export const mixPool: Pool<Tasks> = new Pool(mixEngine);
