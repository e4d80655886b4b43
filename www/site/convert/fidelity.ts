// The worker's PNG has the original's pixels, but a browser goes by more than those. These checks turn away
// the images that some browser would show differently.

import type { Metadata } from "../../lib/types.ts";
import { chunksOf, PNG_SIGNATURE } from "./png-chunks.ts";

const COLOUR_CHUNKS = {
  gAMA: "gamma",
  cHRM: "chromaticities",
  sRGB: "srgbIntent",
  iCCP: "iccProfile",
  cICP: "cicp",
} as const;
const EXIF_POINTER = 0x8769;
const EXIF_WIDTH = 0xa002;
const SHORT = 3;

/** Where this differs from the true width, HTML may take it for the size to show the image at. */
function widthInExif(exif: Buffer): number | undefined {
  const view = new DataView(exif.buffer, exif.byteOffset, exif.length);
  const isLittle = exif[0] === 0x49;
  const find = (directory: number, tag: number): number | undefined => {
    const end = directory + 2 + 12 * view.getUint16(directory, isLittle);
    for (let at = directory + 2; at < end; at += 12) {
      if (view.getUint16(at, isLittle) !== tag) continue;
      return view[view.getUint16(at + 2, isLittle) === SHORT ? "getUint16" : "getUint32"](at + 8, isLittle);
    }
    return undefined;
  };
  try {
    const directory = find(view.getUint32(4, isLittle), EXIF_POINTER);
    return directory && find(directory, EXIF_WIDTH);
  } catch {
    // Browsers ignore Exif data that they cannot read.
    return undefined;
  }
}

function pngDoubt(png: Buffer, metadata: Metadata): string | undefined {
  const chunks = new Map<string, Buffer>();
  for (const [type, data] of chunksOf(png)) if (!chunks.has(type)) chunks.set(type, data);
  const types = [...chunks.keys()];
  const [header, exif] = [chunks.get("IHDR") as Buffer, chunks.get("eXIf")];
  if (types[0] !== "IHDR") return "only Apple's programs show this kind of PNG";
  if (chunks.has("mDCV") || chunks.has("cLLI")) return "its HDR levels would be lost";
  if (chunks.has("acTL") && types.indexOf("fcTL") > types.indexOf("IDAT")) {
    return "it has a still image beside its animation";
  }
  if (exif && (widthInExif(exif) ?? header.readUInt32BE(0)) !== header.readUInt32BE(0)) {
    return "its Exif data gives it another size";
  }
  const isLost = Object.entries(COLOUR_CHUNKS).some(
    ([type, field]) => chunks.has(type) && metadata[field] === undefined,
  );
  const isGrey = ((header[9] as number) & 2) === 0;
  const space = metadata.iccProfile && String.fromCharCode(...metadata.iccProfile.data.subarray(16, 20));
  const isMismatched = space && space !== (isGrey ? "GRAY" : "RGB ");
  return isLost || isMismatched ? "browsers differ on its colour settings" : undefined;
}

/** Browsers and viewers differ on the alpha of 32 bits, the rounding of 16, and the pixels that a run skips. */
function isPlainBmp(bmp: Buffer): boolean {
  const isWindows = bmp.readUInt32LE(14) >= 40;
  return isWindows && [1, 4, 8, 24].includes(bmp.readUInt16LE(28)) && bmp.readUInt32LE(30) === 0;
}

/** Says why the decoded image might not look as `original` does, which has been read without fault. */
export function doubtAbout(original: Buffer, metadata: Metadata): string | undefined {
  const start = original.toString("latin1", 0, 12);
  if ((metadata.orientation ?? 1) !== 1) return "browsers differ on whether to rotate it";
  if (start.startsWith(PNG_SIGNATURE)) return pngDoubt(original, metadata);
  if (!/^(GIF8|BM|RIFF....WEBP)/s.test(start)) return "it is not in a format that all browsers show";
  if (start.startsWith("BM") && !isPlainBmp(original)) return "browsers differ on this kind of BMP";
  const { iccProfile, gamma, chromaticities } = metadata;
  return iccProfile || gamma || chromaticities ? "browsers differ on its colour settings" : undefined;
}
