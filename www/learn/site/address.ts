import { useLayoutEffect, useState } from "preact/hooks";

/** What a link to the course can hold. docs/learn.md lists the keys. */
export type Address = Partial<Record<"lesson" | "figure" | "value" | "picture", string>>;

export function hashOf(address: Address): string {
  return `#learn?${new URLSearchParams(Object.entries(address).filter(([, value]) => value))}`;
}

function read(): Address | undefined {
  const match = /^#learn\b\??(.*)/.exec(location.hash);
  return match ? Object.fromEntries(new URLSearchParams(match[1])) : undefined;
}

/** The address, a count of the times that the reader has gone to one, and a way to amend it in place. */
export function useAddress(): [Address, number, (address: Address) => void] {
  const [[address, visit], setState] = useState<[Address, number]>(() => [read() ?? {}, 0]);
  useLayoutEffect(() => {
    const follow = (): void => {
      const next = read();
      if (next) setState(([, visit]) => [next, visit + 1]);
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const amend = (next: Address): void => {
    history.replaceState(null, "", hashOf(next));
    setState(([, visit]) => [next, visit]);
  };
  return [address, visit, amend];
}
