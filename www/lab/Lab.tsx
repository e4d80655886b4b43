import type { JSX } from "preact";
import type { IndexedImage } from "../lib/index.ts";

export function Lab(_: { image?: { name: string; image: IndexedImage } }): JSX.Element {
  return <h1>Lab</h1>;
}
