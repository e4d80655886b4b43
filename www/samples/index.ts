/** The sample images, which `make/` draws. */

export interface Sample {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly url: string;
  /** One frame of an animation, to stand for it in a list. */
  readonly poster?: string;
  readonly width: number;
  readonly height: number;
}

function sample(id: string, name: string, description: string, url: URL): Sample {
  return { id, name, description, url: url.href, width: 320, height: 200 };
}

// Each URL is written out so that the bundler finds the file, and keeps it out of the script.
export const samples: readonly Sample[] = [
  sample("map", "Map", "An island map in 16 colours", new URL("./map.png?no-inline", import.meta.url)),
  sample(
    "pixel-art",
    "Pixel art",
    "A lighthouse at dusk in 21 colours",
    new URL("./pixel-art.png?no-inline", import.meta.url),
  ),
  sample(
    "chart",
    "Chart",
    "A weather chart with smooth text",
    new URL("./chart.png?no-inline", import.meta.url),
  ),
  sample(
    "dithered",
    "Dithered",
    "Marbles dithered to 32 colours",
    new URL("./dithered.png?no-inline", import.meta.url),
  ),
  sample(
    "moon",
    "Moon",
    "A cratered moon in shades of grey",
    new URL("./moon.png?no-inline", import.meta.url),
  ),
  sample(
    "page",
    "Page",
    "A page of text in black and white",
    new URL("./page.png?no-inline", import.meta.url),
  ),
  sample(
    "screenshot",
    "Screenshot",
    "A program in an editor, with smooth text in 1,042 colours",
    new URL("./screenshot.png?no-inline", import.meta.url),
  ),
  sample(
    "plot",
    "Plot",
    "Three smooth curves in 558 colours",
    new URL("./plot.png?no-inline", import.meta.url),
  ),
];

export const animatedSample: Sample = {
  ...sample(
    "screencast",
    "Animation",
    "A screencast of a terminal that scrolls",
    new URL("./screencast.gif?no-inline", import.meta.url),
  ),
  poster: new URL("./posters/screencast.png?no-inline", import.meta.url).href,
};
