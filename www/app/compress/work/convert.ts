// Makes the file that the visitor downloads.

import {
  compressBytes,
  decompressBytes,
  type Effort,
  encode,
  type IndexedImage,
  type Method,
  type TaskOptions,
  writeImage,
} from "../../../lib/index.ts";
import { safePath, withExtension } from "./names.ts";
import type { Source } from "./source.ts";

/** The settings that apply to every file. */
export interface Settings {
  method: Method;
  effort: Effort;
  pixelsOnly: boolean;
  /** Each method's options, where they differ from its defaults. */
  options: Partial<Record<Method, Record<string, string>>>;
}

export const DEFAULT_SETTINGS: Settings = {
  method: "mix",
  effort: "balanced",
  pixelsOnly: false,
  options: {},
};

export type Size = Pick<IndexedImage, "width" | "height">;

/** Orientations from 5 up turn the image on its side. */
export function shownSize({ width, height, metadata }: IndexedImage): Size {
  return (metadata.orientation ?? 1) >= 5 ? { width: height, height: width } : { width, height };
}

export interface Output {
  path: string;
  file: Blob;
  /** The size of the file that it was made from. */
  sourceBytes: number;
  /** The method that compressed it. A restored file has none. */
  method?: Method;
  /** A compressed image's size as it is shown. */
  size?: Size;
  /** Whether some of the source's pixels or frames are not in it. */
  isPartial: boolean;
  leftBehind: string[];
}

export async function convert(
  file: File,
  path: string,
  source: Source,
  settings: Settings,
  task: TaskOptions,
): Promise<Output> {
  const output = (name: string, bytes: BlobPart, facts: Partial<Output> = {}): Output => ({
    path: safePath(name),
    file: new Blob([bytes]),
    sourceBytes: file.size,
    isPartial: false,
    leftBehind: [],
    ...facts,
  });
  switch (source.kind) {
    case "image": {
      const { method, effort, pixelsOnly, options } = settings;
      const ixl = await encode(source.image, { ...options[method], method, effort, pixelsOnly, ...task });
      const isPartial = source.loss !== undefined || source.frames > 1;
      return output(withExtension(path, "ixl"), ixl, {
        method,
        size: shownSize(source.image),
        isPartial,
        leftBehind: source.leftBehind,
      });
    }
    case "bytes":
      return output(`${path}.ixl`, await compressBytes(file, { ...settings.options.ppmc, ...task }), {
        method: "ppmc",
      });
    case "ixl":
      return source.image
        ? output(withExtension(path, "png"), await writeImage(source.image, task))
        : output(path.replace(/\.ixl$/i, ""), await decompressBytes(file, task));
  }
}
