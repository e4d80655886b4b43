import { chromium } from "playwright-core";
import { browserPath } from "./files.js";

export function launch(...flags) {
  return chromium.launch({
    executablePath: browserPath("chromium"),
    args: ["--disable-gpu", "--disable-quic", ...flags],
  });
}
