import type { JSX } from "preact";
import { animatedSample, type Sample, samples } from "../../samples/index.ts";
import { Icon } from "../shell/Icon.tsx";
import { fromFiles, type Incoming, pickFolder } from "./work/intake.ts";
import "./landing.css";

/** Light ones, which keep the first screen quick. The lab has more. */
const SHOWN = [
  ...["screenshot", "plot", "chart", "map", "pixel-art"].flatMap((id) =>
    samples.filter((one) => one.id === id),
  ),
  animatedSample,
];

interface Props {
  onPick(): void;
  onFiles(files: Incoming[]): void;
  onProblem(message: string): void;
}

export function Landing({ onPick, onFiles, onProblem }: Props): JSX.Element {
  const openSample = async ({ id, url, poster }: Sample): Promise<void> => {
    const response = await fetch(url).catch(() => undefined);
    const name = `${id}.${poster ? "gif" : "png"}`;
    if (response?.ok) onFiles(fromFiles([new File([await response.blob()], name)]));
    else onProblem("The sample did not load. Check your connection and try again.");
  };
  return (
    <div class="landing">
      <header>
        <h1 tabIndex={-1}>Smaller images, every pixel intact</h1>
        <p>Lossless compression for screenshots, plots, maps, pixel art, scans and animations.</p>
      </header>
      <section class="drop-zone" aria-labelledby="drop-title">
        <h2 id="drop-title">Drop images or a folder here</h2>
        <p class="muted">
          PNG, GIF, WebP, TIFF, BMP and more, or a ZIP of them. Drop an .ixl file to get its image back.
        </p>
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
                <img
                  src={sample.poster ?? sample.url}
                  alt=""
                  width={sample.width}
                  height={sample.height}
                  draggable={false}
                />
                {sample.name}
              </button>
            </li>
          ))}
        </ul>
      </section>
    </div>
  );
}
