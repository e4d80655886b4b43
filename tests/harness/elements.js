// Watching the custom elements in Chromium.

import { openPage } from "./browser.js";
import { copied, host } from "./embed.js";

export const IMG_SCRIPT = '<script type="module" src="lib/indexel-img.js" blocking="render"></script>';

/** As `openPage`, and notes the elements' events, and what the page's policy blocks, in `window.heard`. */
export async function openListening(t, url, { otherOrigins = [], ...options } = {}) {
  const page = await openPage(t, "about:blank", {
    ...options,
    otherOrigins: [new URL(url).origin, ...otherOrigins],
  });
  await page.addInitScript(() => {
    window.heard = [];
    const note = ({ type, target, error }) =>
      target.localName?.startsWith("indexel-") &&
      heard.push([target.id, type, error?.code].filter(Boolean).join(" "));
    for (const type of ["load", "error"]) document.addEventListener(type, note, true);
    document.addEventListener("securitypolicyviolation", (event) =>
      heard.push(`blocked ${event.blockedURI}`),
    );
  });
  await page.goto(url);
  return page;
}

/** A page with `<indexel-img>` defined, on a site that also has these `files`. */
export async function openImages(t, body, { head = "", files, headers, ...options } = {}) {
  const mounts = { ...copied("/lib/", "mix", "screen", "full"), ...files };
  mounts["/index.html"] = `<!doctype html><head>${head}${IMG_SCRIPT}</head><body>${body}`;
  const { origin, requests } = await host(t, mounts, headers);
  const page = await openListening(t, `${origin}/`, options);
  return { page, requests, mounts };
}

export function tag(id, attributes = "") {
  return `<indexel-img id="${id}" src="${id}.ixl" ${attributes}></indexel-img>`;
}

/** Waits for `count` more events, and gives them sorted. */
export async function heard(page, count) {
  // Playwright's own waiting needs `eval`, which a strict policy forbids.
  const deadline = Date.now() + 90_000;
  while ((await page.evaluate(() => heard.length)) < count && Date.now() < deadline)
    await page.waitForTimeout(20);
  return page.evaluate(() => heard.splice(0).sort());
}

/** The file that "Save image as" writes: whatever the `<img>` under the pointer has as its address. */
export async function savedImage(element) {
  const bytes = await element.evaluate(async (host) => {
    host.scrollIntoView();
    const { x, y } = host.getBoundingClientRect();
    const response = await fetch(host.shadowRoot.elementFromPoint(x + 1, y + 1).currentSrc);
    return Array.from(new Uint8Array(await response.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(
      "",
    );
  });
  return Buffer.from(bytes, "latin1");
}
