import type { JSX } from "preact";
import type { Rgba } from "../../ui/colours.ts";
import { entryOf } from "../../ui/colours.ts";
import type { Raster } from "../shared/pixels.ts";
import { Swatch } from "../shared/Swatch.tsx";
import type { Point } from "../state.ts";

/** Text as UTF-8, or a few pixels' indices with their palette. */
export interface Message {
  bytes: Uint8Array;
  palette?: Raster["palette"];
  /** Words for the indices. */
  names?: readonly string[];
}

export function pixelsFrom({ width, indices, palette }: Raster, { x, y }: Point, length: number): Message {
  return { bytes: indices.slice(y * width + x, y * width + x + length), palette };
}

export function colourOf({ palette }: Message, byte: number): Rgba | undefined {
  return palette && entryOf({ palette }, byte);
}

export function nameOf({ palette, names }: Message, byte: number): string {
  if (palette) return names?.[byte] ?? String(byte);
  if (byte === 32) return "␣";
  return byte > 32 && byte < 127
    ? String.fromCharCode(byte)
    : byte.toString(16).toUpperCase().padStart(2, "0");
}

/** The message's symbols from `start` up to `end`. */
export function Symbols({
  message,
  start,
  end,
}: {
  message: Message;
  start: number;
  end: number;
}): JSX.Element {
  return (
    <span class="lab-symbols">
      {[...message.bytes.subarray(start, end)].map((byte, at) => {
        const [colour, name] = [colourOf(message, byte), nameOf(message, byte)];
        if (!colour) return name.length > 1 ? <small key={at}>{name}</small> : name;
        return (
          <span key={at} role="img" aria-label={`colour ${name}`}>
            <Swatch colour={colour} />
          </span>
        );
      })}
    </span>
  );
}
