import { decodeStripes, initSync, restoreImage, startDecoding } from "../wasm/mix/bindings.js";
import { port } from "./port.ts";
import { serve } from "./serve.ts";

// Named one by one, so that the bundler can drop the rest of the bindings.
const tasks = { startDecoding, decodeStripes, restoreImage };

export type Tasks = typeof tasks;

serve(port, initSync, tasks);
