// For teachers: a link to what is on show, and the tag and files that put it in a page of their own.

import type { JSX } from "preact";
import { useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../lib/errors.ts";
import { save } from "../../ui/save.ts";
import { useTask } from "../../ui/useTask.ts";
import { Check } from "../shared/controls.tsx";
import { Styled } from "../shared/Styled.tsx";
import css from "./share.css?inline";

const NOTE_MS = 4000;

export interface Shared {
  /** What is shared, for those who cannot see what the buttons are beside. */
  name: string;
  /** What follows the site's address in a link. */
  hash: string;
  /** Said once the link is copied. */
  caveat?: string;
  /** Of `<indexel-lab>`. Those with no value are left out. */
  attributes: Record<string, string | undefined>;
  /** The file that `src` names. */
  image?(): Promise<BlobPart>;
}

export function Share(shared: Shared): JSX.Element {
  const [note, setNote] = useState<{ text: string }>();
  const [isBlocked, setIsBlocked] = useState(false);
  const [isEmbedding, setIsEmbedding] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setNote(undefined), NOTE_MS);
    return () => clearTimeout(timer);
  }, [note]);
  const link = new URL(shared.hash, location.href).href;
  const copyLink = async (): Promise<void> => {
    await navigator.clipboard.writeText(link);
    setNote({ text: `Link copied. ${shared.caveat ?? ""}` });
  };
  return (
    <Styled css={css} class="lab-share-bar">
      <span role="status">{note?.text}</span>
      <button
        type="button"
        aria-label={`Copy link: ${shared.name}`}
        onClick={() => copyLink().catch(() => setIsBlocked(true))}
      >
        Copy link
      </button>
      <button type="button" aria-label={`Embed: ${shared.name}`} onClick={() => setIsEmbedding(true)}>
        Embed
      </button>
      {isBlocked && (
        <label>
          Copying is blocked here. Copy this yourself:{" "}
          <input type="text" readOnly value={link} onFocus={(event) => event.currentTarget.select()} />
        </label>
      )}
      {isEmbedding && <EmbedDialog {...shared} onClose={() => setIsEmbedding(false)} />}
    </Styled>
  );
}

function snippetOf(attributes: Shared["attributes"], isBare: boolean): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value)
    .map(([name, value = ""]) => ` ${name}="${value.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`);
  const tag = `<indexel-lab${written.join("")}${isBare ? " bare" : ""}></indexel-lab>`;
  return `<script type="module" src="indexel/indexel-lab.js"></script>\n${tag}\n`;
}

async function fetched(address: string): Promise<Response> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${address}`);
  return response;
}

async function saveFiles(names: readonly string[], snippet: string, shared: Shared): Promise<void> {
  const { downloadZip } = await import("client-zip");
  const head = '<!doctype html>\n<meta charset="utf-8">\n<meta name="viewport" content="width=device-width">';
  const files = await Promise.all([
    { name: "index.html", input: `${head}\n<title>Indexel</title>\n${snippet}` },
    ...[...names.map((name) => `embed/${name}`), "indexel-licences.txt"].map(async (address) => ({
      name: `indexel/${address.replace("embed/", "")}`,
      input: await (await fetched(address)).blob(),
    })),
  ]);
  const { src } = shared.attributes;
  if (src && shared.image) files.push({ name: src, input: new Blob([await shared.image()]) });
  save("indexel-lab.zip", await downloadZip(files).blob(), "application/zip");
}

function EmbedDialog({ onClose, ...shared }: Shared & { onClose(): void }): JSX.Element {
  const [dialog, title] = [useRef<HTMLDialogElement>(null), useId()];
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const [isBare, setIsBare] = useState(false);
  const [note, setNote] = useState("");
  const names = useTask(
    async (): Promise<string[]> => (await (await fetched("embed/embed-files.json")).json()).lab,
    [],
  );
  const { src, view } = shared.attributes;
  const snippet = snippetOf(shared.attributes, isBare);
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(snippet);
    setNote("Copied.");
  };
  const fail = (error: unknown): string =>
    `The files did not load: ${messageOf(error)}. Check your connection.`;
  return (
    <dialog ref={dialog} class="lab-embed card" aria-labelledby={title} onClose={onClose}>
      <div class="stack">
        <h2 id={title}>Embed: {shared.name}</h2>
        <p>Paste this into your page. It opens just as you see it now, and needs nothing from this site.</p>
        <textarea readOnly rows={6} aria-label="The tag" value={snippet} />
        {view && (
          <Check checked={isBare} onChange={setIsBare}>
            Leave out our explanation
          </Check>
        )}
        <p class="muted">
          Put {src ? `${src} and ` : ""}the ZIP’s folder <code>indexel</code> beside the page, on any web
          server.
          {names.value && ` The folder holds ${names.value.join(", ")} and their licences.`}
        </p>
        <div class="row">
          <button
            type="button"
            class="button"
            autofocus
            onClick={() => copy().catch(() => setNote("Copying is blocked here. Select the text instead."))}
          >
            Copy tag
          </button>
          <button
            type="button"
            class="button"
            disabled={!names.value}
            onClick={() =>
              saveFiles(names.value ?? [], snippet, shared).catch((error) => setNote(fail(error)))
            }
          >
            Download the files
          </button>
          <button type="button" class="button quiet" onClick={() => dialog.current?.close()}>
            Close
          </button>
        </div>
        <p class="muted" role="status">
          {names.error ? fail(names.error) : note}
        </p>
      </div>
    </dialog>
  );
}
