import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";

/** Starts the Chromium that is on the path, or the one that CHROMIUM names. */
export function launch() {
  const program = execFileSync("which", [process.env.CHROMIUM ?? "chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath: program, args: ["--disable-gpu", "--disable-quic"] });
}
