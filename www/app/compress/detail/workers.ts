import { fullEngine } from "../../../lib/pool/full.ts";
import { Pool } from "../../../lib/pool/pool.ts";
import type { Tasks } from "../../../lib/worker/full.ts";

/** Draws and counts for the open file, so that it never waits behind the compression of a batch. */
export const detailPool: Pool<Tasks> = new Pool(fullEngine);
// One call at a time also spreads out the copies of a large image, which the main thread makes.
detailPool.size = 1;
