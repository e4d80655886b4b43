import { useEffect, useRef } from "preact/hooks";

/** Takes a file that is dropped or pasted anywhere on the page. */
export function useDroppedFile(onFile: (file: File) => void): void {
  const latest = useRef(onFile);
  latest.current = onFile;
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const take = (event: Event, transfer: DataTransfer | null): void => {
      if (!transfer?.types.includes("Files")) return;
      event.preventDefault();

      const file = transfer.files[0];
      if (file && event.type !== "dragover") latest.current(file);
    };
    addEventListener("dragover", (event) => take(event, event.dataTransfer), options);
    addEventListener("drop", (event) => take(event, event.dataTransfer), options);
    addEventListener("paste", (event) => take(event, event.clipboardData), options);
    return () => listening.abort();
  }, []);
}
