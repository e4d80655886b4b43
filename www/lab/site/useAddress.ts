import { useLayoutEffect, useState } from "preact/hooks";
import { formatState, type LabState, parseState } from "../state.ts";

/** Browsers limit how often a page may change its address, and a held arrow key would pass that limit. */
const SETTLE_MS = 120;

export function addressOf(state: LabState): string {
  return `#lab?${formatState(state)}`;
}

function readAddress(): LabState | undefined {
  const match = /^#lab\b\??(.*)/.exec(location.hash);
  return match ? parseState(match[1] ?? "") : undefined;
}

/** The lab's state, kept in the address. Only a change of view adds to the browser's history. */
export function useAddress(usualSample: string): [LabState, (change: Partial<LabState>) => void] {
  const [stored, setStored] = useState(() => readAddress() ?? parseState(""));
  const state = { ...stored, sample: stored.sample || usualSample };
  const address = addressOf(state);

  useLayoutEffect(() => {
    const follow = (): void => setStored((current) => readAddress() ?? current);
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  useLayoutEffect(() => {
    // An address that the visitor has gone to in the meantime must not be overwritten.
    const before = readAddress() && location.hash;
    const timer = setTimeout(
      () => location.hash === before && history.replaceState(null, "", address),
      SETTLE_MS,
    );
    return () => clearTimeout(timer);
  }, [stored, address]);

  const update = (change: Partial<LabState>): void => {
    if (change.view && change.view !== state.view) {
      history.replaceState(null, "", address);
      history.pushState(null, "", addressOf({ ...state, ...change }));
    }
    setStored((current) => ({ ...current, ...change }));
  };
  return [state, update];
}
