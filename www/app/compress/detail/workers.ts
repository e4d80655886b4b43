import { fullEngine } from "../../../lib/pool/full.ts";
import { Pool } from "../../../lib/pool/pool.ts";
import type { Tasks } from "../../../lib/worker/full.ts";

/** Draws and counts for the open file, so that it never waits behind the compression of a batch. */
export const detailPool: Pool<Tasks> = new Pool(fullEngine);
