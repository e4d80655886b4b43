import mixUrl from "../wasm/mix/indexel-mix.wasm?url&no-inline";
import screenUrl from "../wasm/screen/indexel-screen.wasm?url&no-inline";
import type { Tasks } from "../worker/small.ts";
import workerUrl from "../worker/small.ts?worker&url";
import type { Engine } from "./engine.ts";
import { Pool } from "./pool.ts";
import { PortableEngine } from "./portable-engine.ts";

export const mixPool: Pool<Tasks> = new Pool(new PortableEngine(mixUrl, workerUrl));
export const screenEngine: Engine = new PortableEngine(screenUrl, workerUrl);
export const screenPool: Pool<Tasks> = new Pool(screenEngine);
