import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatBytes } from "../../../ui/format.ts";
import { number, sum } from "../../../ui/numbers.ts";
import { baselineBytes, type Output } from "../work/convert.ts";
import { HEAD, kitFor } from "./kit.ts";
import "./embed.css";

const TAGS_SHOWN = 2;

interface Props {
  images: Output[];
  /** Newer files are on their way, so these must not be saved. */
  isStale?: boolean;
}

/** Says that `.ixl` needs the decoder, and shows the ways to use it. */
export function Embed({ images, isStale }: Props): JSX.Element {
  const [note, setNote] = useState("");
  const { tags, decoderFiles, needsFull, save } = kitFor(images);
  const hidden = tags.length - TAGS_SHOWN;
  const weight = sum(decoderFiles.map(({ gzipBytes }) => gzipBytes));
  const net = sum(images.map((image) => baselineBytes(image) - image.file.size)) - weight;
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText([HEAD, ...tags, ""].join("\n"));
    setNote("Copied.");
  };
  const docs = (page: string, label: string): JSX.Element => (
    // In a tab of its own, so that the files stay on this page.
    <a href={`docs/${page}.html`} target="_blank" rel="noopener">
      {label}
    </a>
  );

  return (
    <section class="card stack embed" aria-labelledby="embed-title" inert={isStale}>
      <header>
        <h2 id="embed-title">Using .ixl files</h2>
        <p class="muted">
          An .ixl file needs Indexel’s decoder: browsers and image editors cannot open it by themselves. Drop
          it on this page at any time, also offline, to get the image back.
        </p>
      </header>
      <div class="ways">
        <div>
          <h3>Convert a whole site</h3>
          <p>With the npm package installed, run this on the folder that you publish:</p>
          <pre>
            <code>npx indexel-site DIR</code>
          </pre>
          <p>
            Your tags, styles and originals stay as they are. From their second page on, visitors fetch the
            smaller files.
          </p>
          <p>{docs("sites", "The converter’s manual")}</p>
        </div>
        <div>
          <h3>Or embed single images</h3>
          <p>
            This saves bytes on the first page too. Put the decoder’s files beside your page, paste this, and
            describe each image in its alt. Try it through a web server: from a file: address nothing shows.
          </p>
          <pre>
            <code>
              {[HEAD, ...tags.slice(0, TAGS_SHOWN)].join("\n")}
              {hidden > 0 && `\n… and ${number(hidden)} more`}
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
                save().catch(() => setNote("The example could not be made. Check your connection."))
              }
            >
              Save an example site, with decoder (ZIP)
            </button>
            <span class="muted" aria-live="polite">
              {note}
            </span>
          </div>
          <p class="muted">
            Files to copy: {decoderFiles.map(({ name }) => name).join(", ")}. The example holds them, and a
            plain copy of each image for visitors who cannot run them.
          </p>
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
          <p>{docs("embedding", "The element’s manual")}</p>
        </div>
      </div>
    </section>
  );
}
