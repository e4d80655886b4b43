// Small static sites for the converter's tests.

import { spawnSync } from "node:child_process";
import { lstatSync, mkdirSync, readdirSync, readFileSync, readlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PACKAGE } from "./embed.js";
import { temporaryFolder } from "./files.js";
import { patterned, png } from "./images.js";

export const TAG = '<script src="indexel-site.js" async="" fetchpriority="high"></script>';

/** A PNG that gains enough however well it is coded. Those of one size have one length, whatever their seed. */
export function picture(seed = 0, { width = 96, height = 64, ...others } = {}) {
  return png(patterned(width, height, 5, seed), undefined, { level: 0, ...others });
}

/** Like `picture`, 160 by 120, in 300 squares that each have their own colour and alpha. */
export function trueColour() {
  const [width, height] = [160, 120];
  const data = new Uint8Array(width * height * 4);
  for (let at = 0; at < width * height; at++) {
    const [column, row] = [(at % width) >> 3, (at / width) >> 3];
    data.set([column * 13, row * 18, 128, 255 - column * row], at * 4);
  }
  return png({ width, height, data }, undefined, { level: 0 });
}

export function page(body = "", head = "") {
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>A page</title>${head}</head><body>${body}</body></html>`;
}

/** Writes `files`, which maps paths to contents, into `folder`. */
export function writeSite(files, folder = temporaryFolder()) {
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
  return folder;
}

/** Each file's mode and contents, and with `withDates` when it was written. */
export function snapshot(folder, withDates = false, inside = "") {
  const describe = (name) => {
    const path = join(inside, name);
    const stats = lstatSync(join(folder, path));
    if (stats.isDirectory()) return Object.entries(snapshot(folder, withDates, path));
    const contents = (stats.isSymbolicLink() ? readlinkSync : readFileSync)(join(folder, path), "latin1");
    return [[path, `${stats.mode} ${withDates && stats.mtimeMs} ${contents}`]];
  };
  return Object.fromEntries(readdirSync(join(folder, inside)).flatMap(describe));
}

/** Runs `indexel-site`. */
export function command(...args) {
  return spawnSync(process.execPath, [join(PACKAGE, "site-command.js"), ...args], { encoding: "utf8" });
}
