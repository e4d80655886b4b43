import { type Decoder, fail, read, write } from "./host.ts";

/** Starts either small decoder. They trade only numbers, so they need no bindings. By default progress goes nowhere. */
export function instantiateSmall(
  module: WebAssembly.Module,
  report: (fraction: number) => void = Number,
): Decoder {
  const { exports } = new WebAssembly.Instance(module, {
    "../../worker/host.ts": { fail, read, report, write },
  });
  return exports as unknown as Decoder;
}
