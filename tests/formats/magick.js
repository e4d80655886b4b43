// ImageMagick, as its WebAssembly build, so that every machine has the same version.
//   magick.js read FOLDER FILE...  writes the RGBA of all frames of each file that it can read, as 0.rgba, 1.rgba…
//   magick.js vary FOLDER          saves the pictures that make_variants.py left there in many more ways

import { readFileSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import {
  ColorType,
  CompressionMethod,
  GifDisposeMethod,
  Interlace,
  initializeImageMagick,
  MagickError,
  MagickGeometry,
  MagickImage,
  MagickImageCollection,
  MagickReadSettings,
} from "@imagemagick/magick-wasm";

const [command, folder, ...files] = process.argv.slice(2);

function read() {
  for (const [number, file] of files.entries()) {
    const frames = MagickImageCollection.create();
    try {
      // PCX has no signature to be known by.
      const format = extname(file) === ".pcx" ? "PCX" : undefined;
      frames.read(readFileSync(file), new MagickReadSettings({ format, syncImageWithExifProfile: false }));
    } catch (error) {
      if (error instanceof MagickError) continue;
      throw error;
    }
    if (frames[0].format === "GIF") frames.coalesce();
    const rgba = (frame) =>
      frame.getPixels((pixels) => Buffer.from(pixels.toByteArray(0, 0, frame.width, frame.height, "RGBA")));
    writeFileSync(join(folder, `${number}.rgba`), Buffer.concat(Array.from(frames, rgba)));
    frames.dispose();
  }
}

const open = (source) => MagickImage.create(readFileSync(join(folder, `${source}.png`)));

let saved = 0;
function write(images, format, name) {
  const path = join(folder, `magick-${saved++}-${name}.${format.toLowerCase()}`);
  images.write(format, (bytes) => writeFileSync(path, bytes));
}

function save(source, format, { defines = {}, page, ...settings } = {}) {
  const image = open(source);
  Object.assign(image.settings, settings);
  for (const [name, value] of Object.entries(defines)) image.settings.setDefine(name, value);
  if (settings.depth) image.depth = settings.depth;
  if (page) image.page = page;
  write(image, format, [source, ...Object.values({ ...defines, ...settings })].join("-"));
}

function saveTiffs(layout) {
  const { NoCompression, Fax, Group4, LZW, RLE, Zip } = CompressionMethod;
  const { Grayscale, TrueColor, TrueColorAlpha } = ColorType;
  for (const compression of [NoCompression, Fax, Group4, LZW]) {
    for (const polarity of ["min-is-white", "min-is-black"]) {
      save("1", "TIFF", { defines: { ...layout, "quantum:polarity": polarity }, depth: 1, compression });
    }
  }
  for (const source of ["L", "P", "P16", "RGB", "RGBA"]) {
    for (const compression of [RLE, LZW, Zip]) save(source, "TIFF", { defines: layout, compression });
  }
  for (const [source, colorType] of Object.entries({ L: Grayscale, RGB: TrueColor, RGBA: TrueColorAlpha })) {
    save(source, "TIFF", { defines: layout, colorType, depth: 16, compression: Zip });
  }
  save("RGB", "TIFF", {
    defines: layout,
    colorType: TrueColor,
    interlace: Interlace.Plane,
    compression: LZW,
  });
}

function saveAnimations() {
  for (const name of ["None", "Previous"]) {
    const patch = (source, corner) => {
      const image = open(source);
      image.crop(new MagickGeometry(corner, corner, 9, 9));
      image.gifDisposeMethod = GifDisposeMethod[name];
      return image;
    };
    const frames = MagickImageCollection.create();
    frames.push(open("P16"), patch("1", 4), patch("P", 8));
    write(frames, "GIF", `frames-${name}`);
  }
  const pages = MagickImageCollection.create();
  pages.push(open("L"), open("P16"));
  write(pages, "PGM", "frames");
}

function vary() {
  for (const cut of [{ "tiff:rows-per-strip": "5" }, { "tiff:tile-geometry": "16x16" }]) {
    for (const order of ["lsb", "msb"]) saveTiffs({ ...cut, "tiff:endian": order, "tiff:fill-order": order });
  }
  save("L", "TIFF", { depth: 4 });
  save("P", "TIFF64");
  for (const source of ["1", "P16", "P", "RGB"]) {
    for (const version of ["BMP", "BMP2", "BMP3"]) save(source, version);
  }
  save("RGBA", "BMP", { colorType: ColorType.TrueColorAlpha });
  save("P", "BMP3", { compression: CompressionMethod.RLE });
  save("RGB", "BMP", { colorType: ColorType.TrueColor, defines: { "bmp:subtype": "RGB565" } });
  for (const [source, format] of Object.entries({ 1: "PBM", L: "PGM", RGB: "PPM" })) {
    for (const depth of [8, 16]) {
      save(source, format, { depth });
      // Without compression, these formats are written as text.
      save(source, format, { depth, compression: CompressionMethod.NoCompression });
    }
  }
  for (const source of ["1", "L", "P", "P16", "RGB"]) {
    save(source, "PCX");
    save(source, "GIF", { interlace: Interlace.Gif });
  }
  save("RGBA", "GIF", { page: new MagickGeometry(6, 9, 50, 40) });
  save("RGBA", "PNG64", { depth: 16, interlace: Interlace.Png });
  saveAnimations();
}

await initializeImageMagick(
  readFileSync(new URL(import.meta.resolve("@imagemagick/magick-wasm/magick.wasm"))),
);
({ read, vary })[command]();
