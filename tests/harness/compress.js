// The Compress view, as a visitor works it.

import { execFileSync } from "node:child_process";
import { download } from "./browser.js";
import { PYTHON } from "./files.js";

/** Each file is a path, or a name and its bytes. */
export function pick(page, ...files) {
  const describe = (file) =>
    Array.isArray(file) ? { name: file[0], mimeType: "", buffer: Buffer.from(file[1]) } : file;
  return page.locator("input[type=file]").setInputFiles(files.map(describe));
}

/** A real drag from the desktop, which unlike a synthetic one can carry folders. */
export async function drop(page, ...files) {
  await page.locator("input[type=file]").waitFor({ state: "attached" });
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", {
      type,
      x: 200,
      y: 200,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
}

export function panel(page, name) {
  return page.getByRole("region", { name, exact: true });
}

export function button(page, name) {
  return page.getByRole("button", { name });
}

export function downloadResult(page) {
  return download(page, button(page, "Download"));
}

/** Each member's bytes by name, as Python's reader sees them. */
export function unzip(path) {
  const script = `import json, sys, zipfile
archive = zipfile.ZipFile(sys.argv[1])
print(json.dumps([[member.filename, archive.read(member).hex()] for member in archive.infolist()]))`;
  const members = JSON.parse(execFileSync(PYTHON, ["-c", script, path], { maxBuffer: 1 << 28 }));
  return new Map(members.map(([name, hex]) => [name, Buffer.from(hex, "hex")]));
}
