// Between other formats' files and `.ixl`, with all their frames or pages.

import { coderOptions, readerOptions, wholeOption } from "./arguments.ts";
import { readBytes } from "./bytes.ts";
import { encodeOn } from "./encoding.ts";
import { codeOf } from "./errors.ts";
import { decodePages, splitPages } from "./full-decoder.ts";
import { sequenceOf } from "./header.ts";
import { limitsOf } from "./limits.ts";
import { fullEngine, fullPool } from "./pool/full.ts";
import type { Pool } from "./pool/pool.ts";
import { openSession } from "./pool/session.ts";
import { spread } from "./pool/spread.ts";
import { inParts } from "./progress.ts";
import type { Bytes, EncodedFile, EncodeOptions, RestoredFile, RestoreOptions } from "./types.ts";
import type { Tasks } from "./worker/full.ts";

/** Each part is sent the whole file, so pages go several to a part. A few parts each keep the workers level. */
const PARTS_PER_WORKER = 4;

/** @internal The pool's type needs the wasm bindings, which the package has no types for. */
export async function encodeFileOn(
  pool: Pool<Tasks>,
  input: Bytes,
  options: EncodeOptions,
): Promise<EncodedFile> {
  const { frame, quantize, dither, strict, ...coding } = options;
  const [coder, reader, file] = [coderOptions(coding), readerOptions(options), await readBytes(input)];
  const quietly = { signal: options.signal };
  const still = await pool.run("readAnyFile", [file, reader], quietly).catch((error: unknown) => {
    if (codeOf(error) !== "multiple-frames") throw error;
  });
  if (still) {
    const { image, ...report } = still;
    return { ixl: await encodeOn(pool, image, coder, options), ...report };
  }
  const pages = await pool.run("countPages", [file, reader], quietly);
  if (!pages) return pool.run("encodeFile", [file, reader, coder], options);

  const parts = Math.min(pages, PARTS_PER_WORKER * pool.size);
  const firstOf = (part: number): number => Math.floor((part * pages) / parts);
  const coded: EncodedFile[] = [];
  const flaws: string[][][] = [];
  await inParts(options, (share) =>
    spread(parts, pool.size, async (part) => {
      [coded[part], flaws[part]] = await pool.run(
        "encodePages",
        [file, reader, coder, firstOf(part), firstOf(part + 1)],
        share(parts),
      );
    }),
  );
  const first = coded[0] as EncodedFile;
  const warnings = [...(first.warnings ?? []), ...(await pool.run("warnOfPages", [flaws.flat()], quietly))];
  return {
    ...first,
    ixl: await pool.run("joinPages", [coded.map(({ ixl }) => ixl)], quietly),
    leftBehind: [...new Set(coded.flatMap(({ leftBehind }) => leftBehind))],
    ...(warnings.length > 0 && { warnings }),
    quantized: coded.some(({ quantized }) => quantized),
  };
}

/** Writes all that an `.ixl` file holds, or one frame or page of it, as a file of another format. */
export async function restoreFile(input: Bytes, options: RestoreOptions = {}): Promise<RestoredFile> {
  const [ixl, frame] = [await readBytes(input), wholeOption("frame", options.frame)];
  const isPaged = frame === undefined && sequenceOf(ixl) === "pages";
  const format = String(options.format ?? (isPaged ? "tif" : "png"));
  if (!isPaged) return fullPool.run("restoreFile", [ixl, format, frame, limitsOf(options)], options);

  const [pages, quietly] = [await splitPages(ixl, options), { signal: options.signal }];
  const writer = openSession<Tasks>(fullEngine);
  try {
    await writer.run("startWriting", [format, pages.length], quietly);
    for await (const page of decodePages(pages, options, "stored"))
      await writer.run("writePage", [page], quietly);
    return await writer.run("finishWriting", [format], quietly);
  } finally {
    writer.close();
  }
}
