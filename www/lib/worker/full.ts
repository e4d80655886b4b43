import type { DecodingTasks } from "../pool/stripes.ts";
import type { AnyImage } from "../types.ts";
import * as bindings from "../wasm/full/bindings.js";
import { decodingTasks } from "./decoding.ts";
import { inForm } from "./forms.ts";
import { port } from "./port.ts";
import { serve } from "./serve.ts";

/** Every function that `src/wasm` exports in this build. */
export type Tasks = Omit<typeof bindings, keyof DecodingTasks<AnyImage>> & DecodingTasks<AnyImage>;

const { startDecoding, decodeStripes, finishDecoding } = bindings;

serve(port, bindings.initSync, {
  ...bindings,
  ...decodingTasks(startDecoding, decodeStripes, finishDecoding, inForm),
} satisfies Tasks);
