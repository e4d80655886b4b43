import * as bindings from "../wasm/full/bindings.js";
import { port } from "./port.ts";
import { serve } from "./serve.ts";

/** Every function that `src/wasm` exports in this build. */
export type Tasks = typeof bindings;

serve(port, bindings.initSync, bindings);
