// ZIP files, written and read. Both libraries load only when they are needed.

import { save } from "../../../ui/save.ts";
import type { Incoming } from "./intake.ts";
import { baseName, distinctPaths } from "./names.ts";
import { MAX_FILE_BYTES } from "./source.ts";

export interface Member {
  path: string;
  file: Blob;
}

export async function saveZip(name: string, members: Member[]): Promise<void> {
  const { downloadZip } = await import("client-zip");
  const paths = distinctPaths(members.map(({ path }) => path));
  const zip = downloadZip(members.map(({ file }, at) => ({ name: paths[at], input: file })));
  save(name, await zip.blob(), "application/zip");
}

/** Puts its files in the place of each ZIP. One inside a folder stays as it is. */
export async function openZips(files: Incoming[]): Promise<Incoming[]> {
  const opened = files.map((incoming) => {
    const { path, file } = incoming;
    if (!file || !/^[^/]*\.zip$/i.test(path)) return [incoming];
    const problem = "this ZIP could not be opened; unpack it yourself, and drop its files here";
    return readZip(file).catch(() => [{ ...incoming, problem }]);
  });
  return (await Promise.all(opened)).flat();
}

async function readZip(zip: File): Promise<Incoming[]> {
  const { BlobReader, BlobWriter, ZipReader } = await import("@zip.js/zip.js/lib/zip-core-custom.js");
  const reader = new ZipReader(new BlobReader(zip), { checkCrc32: true, useWebWorkers: false });
  const files: Incoming[] = [];
  let room = MAX_FILE_BYTES;
  for (const entry of await reader.getEntries()) {
    const path = entry.filename;
    // macOS adds a folder of attributes.
    if (entry.directory || path.startsWith("__MACOSX/")) continue;
    if (entry.uncompressedSize > room) {
      files.push({ path, problem: "its ZIP unpacks to over 1.5 GB; unpack that yourself" });
      continue;
    }
    room -= entry.uncompressedSize;
    const blob = await entry.getData<Blob>(new BlobWriter()).catch(() => undefined);
    const problem = "its copy in the ZIP is damaged, locked or packed in a rare way; unpack it yourself";
    files.push(blob ? { path, file: new File([blob], baseName(path)) } : { path, problem });
  }
  return files;
}
