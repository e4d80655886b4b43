// File names come from anywhere, and must stay plain names in a download or a ZIP.

const collator = new Intl.Collator("en", { numeric: true });

/** Orders paths as a file manager does: folder by folder, with 2 before 10. */
export function comparePaths(one: string, other: string): number {
  // The collator puts a tab before any letter or mark.
  return collator.compare(one.replaceAll("/", "\t"), other.replaceAll("/", "\t"));
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function withExtension(path: string, extension: string): string {
  return `${path.replace(/([^/])\.[^./]*$/, "$1")}.${extension}`;
}

/** A relative path that stays inside its folder, and that Windows accepts too. */
export function safePath(path: string): string {
  const safePart = (part: string): string =>
    part
      .replace(/[\p{Cc}\p{Bidi_Control}\\<>:"|?*]|[. ]+$/gu, "_")
      .replace(/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i, "_$&");
  return path.split("/").filter(Boolean).map(safePart).join("/") || "unnamed";
}

/** Numbers the paths that would overwrite an earlier one, also where case is ignored. */
export function distinctPaths(paths: string[]): string[] {
  const keyOf = (path: string): string => path.normalize().toLowerCase();
  const folders = paths.flatMap((path) =>
    Array.from(path.matchAll(/\//g), ({ index }) => path.slice(0, index)),
  );
  const taken = new Set(folders.map(keyOf));
  return paths.map((path) => {
    let free = path;
    for (let copy = 2; taken.has(keyOf(free)); copy++) free = path.replace(/(\.[^./]*)?$/, ` (${copy})$&`);
    taken.add(keyOf(free));
    return free;
  });
}
