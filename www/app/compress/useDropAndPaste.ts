import { useEffect, useState } from "preact/hooks";
import { fromTransfer, type Incoming } from "./work/intake.ts";

/** Takes files that are dropped or pasted anywhere on the page. Returns whether some are held over it. */
export function useDropAndPaste(onFiles: (files: Incoming[]) => void): boolean {
  const [isHovering, setIsHovering] = useState(false);
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const claim = (event: Event, transfer: DataTransfer | null): transfer is DataTransfer => {
      const hasFiles = transfer?.types.includes("Files") === true;
      if (hasFiles) event.preventDefault();
      return hasFiles;
    };
    const take = (event: Event, transfer: DataTransfer | null): void => {
      setIsHovering(false);
      if (claim(event, transfer)) void fromTransfer(transfer).then(onFiles);
    };
    addEventListener("dragover", (event) => setIsHovering(claim(event, event.dataTransfer)), { signal });
    addEventListener("dragleave", (event) => event.relatedTarget || setIsHovering(false), { signal });
    addEventListener("drop", (event) => take(event, event.dataTransfer), { signal });
    addEventListener("paste", (event) => take(event, event.clipboardData), { signal });
    return () => controller.abort();
  }, []);
  return isHovering;
}
