// Playwright drives only its own build of Firefox, so a page in the stock one reports back through its server.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { browserPath, temporaryFolder } from "./files.js";

const TIMEOUT_MS = 180_000;
/** With no names resolved, Firefox reaches only the test's server. */
const PREFERENCES = 'user_pref("network.dns.disabled", true);\nuser_pref("network.trr.mode", 5);\n';

/** Opens `path` on `server`, and gives the JSON that the page sends by fetching /report/JSON. */
export async function reportFromFirefox(server, path) {
  const profile = temporaryFolder();
  writeFileSync(join(profile, "user.js"), PREFERENCES);
  const args = ["--headless", "--no-remote", "--profile", profile, server.origin + path];
  const firefox = spawn(browserPath("firefox"), args, {
    stdio: "ignore",
    env: { ...process.env, HOME: profile },
  });
  await once(firefox, "spawn");
  const exited = once(firefox, "exit");
  try {
    for (const deadline = Date.now() + TIMEOUT_MS; Date.now() < deadline && firefox.exitCode === null; ) {
      const report = server.requests.find((request) => request.startsWith("/report/"));
      if (report) return JSON.parse(report.slice("/report/".length));
      await setTimeout(100);
    }
    throw new Error(`Firefox sent no report, after fetching ${server.requests.join(", ")}`);
  } finally {
    firefox.kill();
    await exited;
  }
}
