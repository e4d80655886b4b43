import { toPng } from "../png/writing.ts";
import type { DecodingTasks } from "../pool/stripes.ts";
import type { AnyImage } from "../types.ts";
import * as bindings from "../wasm/full/bindings.js";
import { decodingTasks, type Present } from "./decoding.ts";
import { inForm } from "./forms.ts";
import { imageOf } from "./given.ts";
import { type PlayingTasks, playingTasks } from "./playing.ts";
import { serveLibrary } from "./serve-library.ts";

type Decoded = AnyImage | Promise<Blob>;

/** Every function that `src/wasm` exports in this build. */
export type Tasks = typeof bindings & DecodingTasks<Decoded> & PlayingTasks;

const present: Present<Decoded> = (given, wasm, form) =>
  form === "png" ? toPng(given, wasm) : inForm(imageOf(given), form);

serveLibrary(
  (module) => ({ memory: bindings.initSync({ module }).memory, step: bindings.step }),
  (wasm): Tasks => ({ ...bindings, ...decodingTasks(wasm, present), ...playingTasks(wasm) }),
);
