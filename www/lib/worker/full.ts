import * as bindings from "../wasm/full/bindings.js";
import { serve } from "./serve.ts";

/** Every function that `src/wasm` exports in this build. */
export type Tasks = typeof bindings;

serve(bindings.initSync, bindings);
