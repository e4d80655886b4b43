import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Compress } from "../compress/Compress.tsx";
import { Queue } from "../compress/work/queue.ts";
import { lazy } from "./lazy.tsx";

const Lab = lazy(async () => (await import("../../lab/Lab.tsx")).Lab);

/** The lab owns whatever follows `#lab` in the address. */
function useIsLab(): boolean {
  const read = (): boolean => /^#lab\b/.test(location.hash);
  const [isLab, setIsLab] = useState(read);
  useEffect(() => {
    const update = (): void => setIsLab(read());
    addEventListener("hashchange", update);
    return () => removeEventListener("hashchange", update);
  }, []);
  return isLab;
}

export function App(): JSX.Element {
  const isLab = useIsLab();
  const [, redraw] = useState({});
  const [queue] = useState(() => new Queue(() => redraw({})));
  const [name, image] = [queue.open?.path, queue.open?.source?.image];
  const ownImage = useMemo(
    () => (name && image && "indices" in image ? { name, image } : undefined),
    [name, image],
  );
  return (
    <>
      <header class="masthead">
        <span class="brand">
          <img src="icon.svg" alt="" width={26} height={26} />
          Indexel
        </span>
        <nav aria-label="Views">
          <a href="#compress" aria-current={isLab ? undefined : "page"}>
            Compress
          </a>
          <a href="#lab" aria-current={isLab ? "page" : undefined}>
            Lab
          </a>
        </nav>
      </header>
      <main>{isLab ? <Lab image={ownImage} /> : <Compress queue={queue} />}</main>
      <footer class="colophon muted">
        Free software under the <a href="indexel-licences.txt">MIT licence</a>. Works offline.
      </footer>
    </>
  );
}
