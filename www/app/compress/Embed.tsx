import decoder from "virtual:decoder-files";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatBytes } from "../../ui/format.ts";
import { sum } from "../../ui/numbers.ts";
import { saveZip } from "./work/archive.ts";
import type { Output, Size } from "./work/convert.ts";
import { baseName, distinctPaths } from "./work/names.ts";
import "./embed.css";

const LINES_SHOWN = 3;

interface Props {
  images: Output[];
  /** Newer files are on their way, so these must not be saved. */
  isStale?: boolean;
}

function tagFor(path: string, { width, height }: Size): string {
  const address = path.split("/").map(encodeURIComponent).join("/");
  return `<indexel-img src="${address}" alt="" width="${width}" height="${height}"></indexel-img>`;
}

/** Says that `.ixl` needs the decoder, and shows both ways to use it. */
export function Embed({ images, isStale }: Props): JSX.Element {
  const [note, setNote] = useState("");
  const paths = distinctPaths(images.map(({ path }) => path));
  const tags = images.flatMap(({ size }, at) => (size ? [tagFor(paths[at] ?? "", size)] : []));
  const lines = ['<script type="module" src="indexel-img.js" blocking="render"></script>', ...tags];
  const snippet = `${lines.join("\n")}\n`;
  const hidden = tags.length - LINES_SHOWN;

  const needsFull = images.some(({ method }) => method !== "mix" && method !== "screen");
  const needed = [
    ...(images.some(({ method }) => method !== "screen") ? decoder.mix : []),
    ...(images.some(({ method }) => method === "screen") ? decoder.screen : []),
    ...(needsFull ? decoder.full : []),
  ];
  const files = [...new Map(needed.map((file) => [file.name, file])).values()];
  const weight = sum(files.map(({ gzipBytes }) => gzipBytes));
  const net = sum(images.map(({ file, sourceBytes }) => sourceBytes - file.size)) - weight;

  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(snippet);
    setNote("Copied.");
  };
  const saveFiles = async (): Promise<void> => {
    const fetched = [...files.map(({ name }) => `embed/${name}`), "indexel-licences.txt"].map(
      async (address) => {
        const response = await fetch(address);
        if (!response.ok) throw new Error(`status ${response.status}`);
        return { path: baseName(address), file: await response.blob() };
      },
    );
    const page = new Blob([`<!doctype html>\n<meta charset="utf-8">\n<title>Images</title>\n${snippet}`]);
    await saveZip("indexel-embed.zip", [
      ...(await Promise.all(fetched)),
      { path: "index.html", file: page },
      ...images,
    ]);
  };

  return (
    <section class="card stack embed" aria-labelledby="embed-title" inert={isStale}>
      <header>
        <h2 id="embed-title">Using .ixl files</h2>
        <p class="muted">
          An .ixl file needs Indexel’s decoder: browsers and image editors cannot open it by themselves.
        </p>
      </header>
      <div class="ways">
        <div>
          <h3>Open it here</h3>
          <p>Drop it on this page at any time, also offline, and get the image back as PNG.</p>
        </div>
        <div>
          <h3>Embed it in your site</h3>
          <p>Put the decoder’s files beside your page, paste this, and describe each image in its alt.</p>
          <pre>
            <code>
              {hidden > 1 ? `${lines.slice(0, LINES_SHOWN + 1).join("\n")}\n… and ${hidden} more` : snippet}
            </code>
          </pre>
          <div class="row">
            <button
              type="button"
              class="button"
              onClick={() => copy().catch(() => setNote("Copying is blocked here. Select the text instead."))}
            >
              Copy snippet
            </button>
            <button
              type="button"
              class="button"
              onClick={() =>
                saveFiles().catch(() => setNote("The decoder did not load. Check your connection."))
              }
            >
              Save all files as ZIP
            </button>
            <span class="muted" aria-live="polite">
              {note}
            </span>
          </div>
          <p class="muted">Files to copy: {files.map(({ name }) => name).join(", ")}.</p>
          <p class="net">
            The decoder weighs {formatBytes(weight)} gzipped, once for the whole site
            {needsFull && " (methods other than mix and screen need the full one)"}. After that, the net
            saving is{" "}
            <strong>
              {net < 0 && "−"}
              {formatBytes(Math.abs(net))}
            </strong>
            {net < 0 ? ", so this alone does not pay for it." : "."}
          </p>
        </div>
      </div>
    </section>
  );
}
