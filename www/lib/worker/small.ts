import type { DecodingTasks } from "../pool/stripes.ts";
import type { AnyImage } from "../types.ts";
import { decodingTasks } from "./decoding.ts";
import { inForm } from "./forms.ts";
import { imageOf } from "./given.ts";
import { report } from "./host.ts";
import { instantiateSmall } from "./instantiate-small.ts";
import { type PlayingTasks, playingTasks } from "./playing.ts";
import { serveLibrary } from "./serve-library.ts";

export type Tasks = DecodingTasks<AnyImage> & PlayingTasks;

serveLibrary(
  (module) => instantiateSmall(module, report),
  (wasm): Tasks => ({
    ...decodingTasks(wasm, (given, _, form) => inForm(imageOf(given), form)),
    ...playingTasks(wasm),
  }),
);
