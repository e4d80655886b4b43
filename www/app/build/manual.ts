// Puts docs/ into the site as plain pages, so that the page can link to the manual wherever it is hosted.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import type { Plugin } from "vite";

const DOCS = join(import.meta.dirname, "../../../docs");
const STYLES = ["../../ui/tokens.css", "manual.css"].map((path) => join(import.meta.dirname, path));

function isInDocs(address: string): boolean {
  const path = posix.normalize(address.replace(/#.*/, ""));
  return !path.startsWith("..") && existsSync(join(DOCS, path));
}

function pageOf(markdown: string, onPicture: (path: string) => void): string {
  const marked = new Marked(gfmHeadingId(), {
    walkTokens(token) {
      if (token.type === "image") onPicture(token.href);
      if (token.type !== "link" || /^(\w+:|#)/.test(token.href)) return;
      // The rest of the project is not in the site, so a link to it becomes its text.
      if (isInDocs(token.href)) token.href = token.href.replace(/\.md(?=#|$)/, ".html");
      else Object.assign(token, { type: "text" });
    },
  });
  const body = marked.parse(markdown, { async: false });
  const title = body.match(/<h1.*?>(.*)<\/h1>/)?.[1]?.replace(/<.*?>/g, "");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Indexel</title>
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="manual.css">
<nav><a href="../">Indexel</a></nav>
<main>
${body}</main>
`;
}

export function manual(): Plugin {
  return {
    name: "manual",
    generateBundle() {
      const files = new Map<string, string | Buffer>();
      files.set("manual.css", STYLES.map((path) => readFileSync(path, "utf8")).join("\n"));
      for (const name of readdirSync(DOCS).filter((name) => name.endsWith(".md"))) {
        const markdown = readFileSync(join(DOCS, name), "utf8");
        const page = pageOf(markdown, (path) => files.set(path, readFileSync(join(DOCS, path))));
        files.set(name.replace(/md$/, "html"), page);
      }
      for (const [name, source] of files) this.emitFile({ type: "asset", fileName: `docs/${name}`, source });
    },
  };
}
