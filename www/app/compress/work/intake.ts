// The ways that files arrive: dropped, pasted or picked.

export interface Incoming {
  /** Within the dropped folder, which is its first part. */
  path: string;
  /** Missing if the browser would not hand it over. */
  file?: File;
  /** Why it cannot be worked on, if that is known already. */
  problem?: string;
}

export function fromFiles(files: Iterable<File>): Incoming[] {
  return Array.from(files, (file) => ({ file, path: file.webkitRelativePath || file.name }));
}

/** Must be called during the drop or paste event: the items are gone once it ends. */
export async function fromTransfer(transfer: DataTransfer): Promise<Incoming[]> {
  const found = Array.from(transfer.items, (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? walk(entry) : fromFiles(file ? [file] : []);
  });
  return (await Promise.all(found)).flat();
}

async function walk(entry: FileSystemEntry): Promise<Incoming[]> {
  const path = entry.fullPath.slice(1);
  try {
    if (entry.isFile) {
      return [
        {
          path,
          file: await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle)),
        },
      ];
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const children: FileSystemEntry[] = [];
    // Each call gives at most a hundred or so.
    for (;;) {
      const more = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
      if (more.length === 0) break;
      children.push(...more);
    }
    return (await Promise.all(children.map(walk))).flat();
  } catch {
    return [{ path }];
  }
}

export function pickFolder(onPicked: (files: Incoming[]) => void): void {
  const input = Object.assign(document.createElement("input"), { type: "file", webkitdirectory: true });
  input.onchange = () => onPicked(fromFiles(input.files ?? []));
  input.click();
}
