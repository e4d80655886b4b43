// What a site needs to show these images: the HTML, the decoder's files, and a plain copy of each image.

import decoder from "virtual:decoder-files";
import { restoreFile } from "../../../lib/index.ts";
import { type Member, saveZip } from "../work/archive.ts";
import { type Output, shownSize } from "../work/convert.ts";
import { distinctPaths, withExtension } from "../work/names.ts";

const SHOWN_BY_BROWSERS = ["PNG", "GIF", "BMP", "ICO", "JPEG", "WebP", "AVIF"];
const LICENCES = "indexel-licences.txt";
const PAGE = "index.html";

export const HEAD = `<!-- Needs a web server: browsers run no decoder from a file: address. -->
<script type="module" src="indexel-img.js" blocking="render"></script>
<style>indexel-img, indexel-img img { max-width: 100%; height: auto; }</style>`;

const PAGE_START = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Images</title>
<style>body:has(indexel-img:defined) #no-decoder { display: none; }</style>`;
/** Hidden as soon as the decoder runs. */
const NO_DECODER = `<p id="no-decoder">The decoder is not running. It needs JavaScript, and cannot start from a file: address.
Run <code>python3 -m http.server</code> in this folder, then open http://localhost:8000/.</p>`;

export interface Kit {
  /** One for each image. */
  tags: string[];
  decoderFiles: { name: string; gzipBytes: number }[];
  needsFull: boolean;
  save(): Promise<void>;
}

function isShownAsItIs({ sourceFormat = "", samePixels }: Output): boolean {
  return !samePixels && SHOWN_BY_BROWSERS.includes(sourceFormat);
}

async function plainCopyOf(image: Output): Promise<Blob> {
  if (isShownAsItIs(image)) return image.original.file;
  // The element shows the first of several pages.
  const frame = image.info?.sequence === "pages" ? 0 : undefined;
  return new Blob([(await restoreFile(image.file, { format: "png", frame })).bytes]);
}

async function fetchMember(path: string, address: string): Promise<Member> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`status ${response.status}`);
  return { path, file: await response.blob() };
}

function tagFor({ info }: Output, path: string, plainPath: string): string {
  const [src, plain] = [path, plainPath].map((one) => one.split("/").map(encodeURIComponent).join("/"));
  const { width, height } = shownSize(info as NonNullable<typeof info>);
  const shared = `alt="" width="${width}" height="${height}"`;
  return `<indexel-img src="${src}" fallback="${plain}" ${shared}>
  <noscript><img src="${plain}" ${shared}></noscript>
</indexel-img>`;
}

export function kitFor(images: Output[]): Kit {
  const methods = images.map(({ info }) => info?.method);
  const needsFull = methods.some((method) => method !== "mix" && method !== "screen");
  const needed = [
    ...(methods.some((method) => method !== "screen") ? decoder.mix : []),
    ...(methods.includes("screen") ? decoder.screen : []),
    ...(needsFull ? decoder.full : []),
  ];
  const decoderFiles = [...new Map(needed.map((file) => [file.name, file])).values()];

  // The .ixl files get the names that they have in the batch's ZIP, and no image takes the name of another file.
  const fixed = [PAGE, LICENCES, ...decoderFiles.map(({ name }) => name)];
  const paths = distinctPaths([
    ...fixed,
    ...images.map(({ path }) => path),
    ...images.map((image) => (isShownAsItIs(image) ? image.original.path : withExtension(image.path, "png"))),
  ]).slice(fixed.length);
  const placed = images.map((image, at) => ({
    image,
    path: paths[at] as string,
    plainPath: paths[images.length + at] as string,
  }));
  const tags = placed.map(({ image, path, plainPath }) => tagFor(image, path, plainPath));

  const save = async (): Promise<void> => {
    const members = await Promise.all([
      ...decoderFiles.map(({ name }) => fetchMember(name, `embed/${name}`)),
      fetchMember(LICENCES, LICENCES),
    ]);
    members.push({ path: PAGE, file: new Blob([[PAGE_START, HEAD, NO_DECODER, ...tags, ""].join("\n")]) });
    for (const { image, path, plainPath } of placed) {
      members.push({ path, file: image.file }, { path: plainPath, file: await plainCopyOf(image) });
    }
    await saveZip("indexel-example-site.zip", members);
  };
  return { tags, decoderFiles, needsFull, save };
}
