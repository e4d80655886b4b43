// Writes the example site to dist/example: its pages, the decoder's files, and the samples as .ixl files.

import { copyFile, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { encodeImage } from "indexel";

const here = new URL("./", import.meta.url);
const samples = new URL("../samples/", here);
const built = new URL("../../dist/package/", here);
const site = new URL("../../dist/example/", here);

await rm(site, { recursive: true, force: true });
for (const folder of ["indexel", "images"]) await mkdir(new URL(folder, site), { recursive: true });

for (const name of ["index.html", "lesson.html", "style.css"]) {
  await copyFile(new URL(name, here), new URL(name, site));
}
await copyFile(new URL("../app/public/icon.svg", here), new URL("icon.svg", site));

const files = JSON.parse(await readFile(new URL("embed-files.json", built), "utf8"));
for (const name of new Set([...Object.values(files).flat(), "indexel-licences.txt"])) {
  await copyFile(new URL(name, built), new URL(`indexel/${name}`, site));
}

for (const name of (await readdir(samples)).filter((name) => name.endsWith(".png"))) {
  const png = await readFile(new URL(name, samples));
  await writeFile(new URL(`images/${name.replace(".png", ".ixl")}`, site), await encodeImage(png));
  // Fetched only by visitors who cannot run the decoder.
  await writeFile(new URL(`images/${name}`, site), png);
}
