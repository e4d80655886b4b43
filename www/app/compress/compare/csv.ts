import type { Measurement, Subject } from "./contenders.ts";

function textField(text: string): string {
  // A spreadsheet would run a name that starts like a formula.
  return `"${text.replace(/^[\s=+\-@]/, "'$&").replaceAll('"', '""')}"`;
}

export function toCsv(path: string, { file, image }: Subject, rows: [name: string, Measurement][]): string {
  const line = (name: string, bytes: number, ...times: string[]): string =>
    [
      textField(path),
      name,
      bytes,
      ((8 * bytes) / (image.width * image.height)).toFixed(4),
      (file.size / bytes).toFixed(3),
      ...times,
    ].join(",");
  const lines = [
    "file,method,bytes,bits_per_pixel,ratio_to_source,encode_ms,decode_ms",
    line("source", file.size, "", ""),
    ...rows.map(([name, { bytes, encodeMs, decodeMs }]) =>
      line(name, bytes, encodeMs.toFixed(1), decodeMs.toFixed(1)),
    ),
  ];
  // The byte-order mark tells Excel that names are UTF-8.
  return `\uFEFF${lines.join("\r\n")}\r\n`;
}
