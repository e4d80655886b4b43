// Runs either small decoder: the bindings of `mix` have all that those of `screen` have.

import type { DecodingTasks } from "../pool/stripes.ts";
import type { AnyImage } from "../types.ts";
import { decodeStripes, finishDecoding, initSync, startDecoding } from "../wasm/mix/bindings.js";
import { decodingTasks } from "./decoding.ts";
import { inForm } from "./forms.ts";
import { port } from "./port.ts";
import { serve } from "./serve.ts";

export type Tasks = DecodingTasks<AnyImage>;

// Named one by one, so that the bundler can drop the rest of the bindings.
serve(port, initSync, decodingTasks(startDecoding, decodeStripes, finishDecoding, inForm));
