export type Rgba = readonly [number, number, number, number];

export function entryOf({ palette }: { palette: Uint8Array }, index: number): Rgba {
  const [red = 0, green = 0, blue = 0, alpha = 0] = palette.subarray(4 * index, 4 * index + 4);
  return [red, green, blue, alpha];
}

export function cssColour([red, green, blue, alpha]: Rgba): string {
  return `rgb(${red} ${green} ${blue} / ${alpha / 255})`;
}
