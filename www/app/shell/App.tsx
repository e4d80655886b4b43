import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Compress } from "../compress/Compress.tsx";
import { Queue } from "../compress/work/queue.ts";
import { lazy } from "./lazy.tsx";

const Lab = lazy(async () => (await import("../../lab/Lab.tsx")).Lab);
const Learn = lazy(async () => (await import("../../learn/Learn.tsx")).Learn);

const VIEWS = { compress: "Compress", learn: "Learn", lab: "Lab" };

/** Each view owns whatever follows its name in the address. */
function useView(): string {
  const read = (): string => /^#(lab|learn)\b/.exec(location.hash)?.[1] ?? "compress";
  const [view, setView] = useState(read);
  useEffect(() => {
    const update = (): void => setView(read());
    addEventListener("hashchange", update);
    return () => removeEventListener("hashchange", update);
  }, []);
  return view;
}

export function App(): JSX.Element {
  const view = useView();
  const [, redraw] = useState({});
  const [queue] = useState(() => new Queue(() => redraw({})));
  const [name, image] = [queue.open?.path, queue.open?.source?.image];
  const ownImage = useMemo(() => (name && image ? { name, image } : undefined), [name, image]);
  return (
    <>
      <header class="masthead">
        <span class="brand">
          <img src="icon.svg" alt="" width={26} height={26} />
          Indexel
        </span>
        <nav aria-label="Views">
          {Object.entries(VIEWS).map(([name, title]) => (
            <a key={name} href={`#${name}`} aria-current={name === view ? "page" : undefined}>
              {title}
            </a>
          ))}
        </nav>
      </header>
      <main>
        {view === "compress" && <Compress queue={queue} />}
        {view === "learn" && <Learn />}
        {view === "lab" && <Lab image={ownImage} />}
      </main>
      <footer class="colophon muted">
        Free software under the <a href="indexel-licences.txt">MIT licence</a>. Works offline.
      </footer>
    </>
  );
}
