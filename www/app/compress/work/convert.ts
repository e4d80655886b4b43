// Makes the file that the visitor downloads.

import { codeOf } from "../../../lib/errors.ts";
import {
  type AnyImage,
  compressBytes,
  decompressBytes,
  type Effort,
  type EncodeOptions,
  encodeFile,
  encodeImage,
  type Info,
  inspect,
  type Method,
  type OutputFormat,
  restoreFile,
  type TaskOptions,
  writeImage,
} from "../../../lib/index.ts";
import { formatName, unitOf } from "../words.ts";
import type { Member } from "./archive.ts";
import { safePath, withExtension } from "./names.ts";
import { type Choices, formatOf, type ImageSource, readOptionsOf, type Source } from "./source.ts";

/** The settings that apply to every file. */
export interface Settings {
  /** Without one, each image gets the method that suits it. */
  method: Method | undefined;
  effort: Effort;
  pixelsOnly: boolean;
  /** Each method's options, where they differ from its defaults. */
  options: Partial<Record<Method, Record<string, string>>>;
}

export const DEFAULT_SETTINGS: Settings = {
  method: undefined,
  effort: "balanced",
  pixelsOnly: false,
  options: {},
};

export type Size = Pick<AnyImage, "width" | "height">;

/** Orientations from 5 up turn the image on its side. */
export function shownSize({ width, height, metadata }: AnyImage | Info): Size {
  return (metadata.orientation ?? 1) >= 5 ? { width: height, height: width } : { width, height };
}

/** An image file in an ordinary format. */
export interface Ordinary extends Member {
  /** As it is written in a sentence. */
  format: string;
}

export interface Output extends Member {
  /** The format of a restored image. */
  format?: string;
  /** The file that it was made from. */
  original: Member;
  /** A compressed file's header. A restored file has none. */
  info?: Info;
  /** The format of the image that was compressed, as it is written in a sentence. */
  sourceFormat?: string;
  /** The chosen method, if it could not take this image. */
  passedOver?: Method;
  /** If the visitor gave up colours or frames: what is left, in an ordinary format. */
  samePixels?: Ordinary;
  leftBehind: string[];
  /** The flaws in the source. */
  warnings: string[];
}

/** The size that an output is measured against. What was given up is not saved by compressing. */
export function baselineBytes({ original, samePixels }: Output): number {
  return Math.min(original.file.size, samePixels?.file.size ?? Infinity);
}

export function hasGrown({ info, file, original }: Output): boolean {
  return info !== undefined && file.size >= original.file.size;
}

function member(path: string, bytes: BlobPart): Member {
  return { path: safePath(path), file: new Blob([bytes]) };
}

function ordinary(
  path: string,
  bytes: BlobPart,
  format: OutputFormat,
  sequence?: Info["sequence"],
): Ordinary {
  const isApng = format === "png" && sequence === "animation";
  return { ...member(withExtension(path, format), bytes), format: isApng ? "APNG" : formatName(format) };
}

export async function convert(
  { path, file }: Member,
  source: Source,
  choices: Choices,
  settings: Settings,
  task: TaskOptions,
): Promise<Output> {
  const plain = { original: { path: safePath(path), file }, leftBehind: [], warnings: [] };
  switch (source.kind) {
    case "image":
      return { ...plain, ...(await compress({ path, file }, source, choices, settings, task)) };
    case "bytes": {
      const ixl = await compressBytes(file, { ...settings.options.ppmc, ...task });
      return { ...plain, ...member(`${path}.ixl`, ixl), info: await inspect(ixl) };
    }
    case "ixl": {
      if (!source.image) {
        return { ...plain, ...member(path.replace(/\.ixl$/i, ""), await decompressBytes(file, task)) };
      }
      const { bytes, format, leftBehind } = await restoreFile(file, { format: choices.format, ...task });
      return { ...plain, ...ordinary(path, bytes, format, source.info.sequence), leftBehind };
    }
  }
}

async function compress(
  { path, file }: Member,
  source: ImageSource,
  choices: Choices,
  settings: Settings,
  task: TaskOptions,
): Promise<Omit<Output, "original">> {
  const { image, keepsAll, sequence } = source;
  const isOneOfSeveral = sequence && !keepsAll;
  const [{ ixl, quantized, leftBehind, warnings = [] }, passedOver] = await withAnyMethod(
    settings,
    async (options) =>
      keepsAll
        ? encodeFile(file, { ...readOptionsOf(choices), ...options, ...task })
        : { ...source, ixl: await encodeImage(image, { ...options, ...task }) },
  );
  const writeSamePixels = async (): Promise<Ordinary> => {
    if (!keepsAll) return ordinary(path, await writeImage(image, task), "png");
    const { bytes, format } = await restoreFile(ixl, { signal: task.signal });
    return ordinary(path, bytes, format);
  };
  return {
    ...member(withExtension(path, "ixl"), ixl),
    info: await inspect(ixl),
    sourceFormat: formatOf(source),
    passedOver,
    samePixels: quantized || isOneOfSeveral ? await writeSamePixels() : undefined,
    leftBehind: isOneOfSeveral ? [`all other ${unitOf(sequence)}s`, ...leftBehind] : leftBehind,
    warnings,
  };
}

/** Where the chosen method cannot keep the whole image, one that can takes its place. */
async function withAnyMethod<Result>(
  { method, effort, pixelsOnly, options }: Settings,
  encode: (options: EncodeOptions) => Promise<Result>,
): Promise<[Result, passedOver?: Method]> {
  try {
    return [await encode({ ...(method && options[method]), method, effort, pixelsOnly })];
  } catch (error) {
    const code = codeOf(error);
    if (!method || (code !== "too-many-colours" && code !== "multiple-frames")) throw error;
    return [await encode({ effort, pixelsOnly }), method];
  }
}
