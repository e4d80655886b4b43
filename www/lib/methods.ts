// What Rust declares about each method, known without loading the wasm. `listMethods` has the details.

import { METHODS, type Method } from "./wasm/full/methods.ts";

export { METHODS };

/** In the order of their numbers in a file. */
export const IMAGE_METHODS: readonly Method[] = METHODS.filter(({ takesBytes }) => !takesBytes).map(
  ({ name }) => name,
);

export function hasOption(method: Method, option: string): boolean {
  return METHODS.some(({ name, options }) => name === method && options.includes(option));
}

export function takesRgba(method: Method): boolean {
  return METHODS.some((declared) => declared.name === method && declared.takesRgba);
}
