import type { JSX } from "preact";
import { type Sample, samples } from "../../samples/index.ts";
import { Icon } from "../shell/Icon.tsx";
import { fromFiles, type Incoming, pickFolder } from "./work/intake.ts";
import "./landing.css";

/** The lightest four, which keep the first screen quick. The lab has them all. */
const SHOWN = samples.filter(({ id }) => ["map", "pixel-art", "chart", "page"].includes(id));

interface Props {
  onPick(): void;
  onFiles(files: Incoming[]): void;
  onProblem(message: string): void;
}

export function Landing({ onPick, onFiles, onProblem }: Props): JSX.Element {
  const openSample = async ({ id, url }: Sample): Promise<void> => {
    const response = await fetch(url).catch(() => undefined);
    if (response?.ok) onFiles(fromFiles([new File([await response.blob()], `${id}.png`)]));
    else onProblem("The sample did not load. Check your connection and try again.");
  };
  return (
    <div class="landing">
      <header>
        <h1 tabIndex={-1}>Smaller images, every pixel intact</h1>
        <p>
          Lossless compression for maps, charts, pixel art, scans and anything else with up to 256 colours.
        </p>
      </header>
      <section class="drop-zone" aria-labelledby="drop-title">
        <h2 id="drop-title">Drop images or a folder here</h2>
        <p class="muted">PNG, GIF, BMP, TIFF, PNM or PCX. Or drop an .ixl file to get its image back.</p>
        <div class="row">
          <button type="button" class="button primary" onClick={onPick}>
            Choose files
          </button>
          <button type="button" class="button large" onClick={() => pickFolder(onFiles)}>
            Choose a folder
          </button>
        </div>
        <p class="promise">
          <Icon name="lock" /> Nothing leaves your device.
        </p>
      </section>
      <section aria-labelledby="samples-title">
        <h2 id="samples-title" class="muted">
          Or try a sample
        </h2>
        <ul class="samples">
          {SHOWN.map((sample) => (
            <li key={sample.id}>
              <button type="button" title={sample.description} onClick={() => openSample(sample)}>
                <img src={sample.url} alt="" width={sample.width} height={sample.height} draggable={false} />
                {sample.name}
              </button>
            </li>
          ))}
        </ul>
      </section>
    </div>
  );
}
