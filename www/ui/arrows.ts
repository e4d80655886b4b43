const ARROWS: Record<string, readonly [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The way that an arrow key points. The key then does not scroll the page. */
export function takeArrow(event: KeyboardEvent): readonly [number, number] | undefined {
  const arrow = event.altKey || event.metaKey || event.ctrlKey ? undefined : ARROWS[event.key];
  if (arrow) event.preventDefault();
  return arrow;
}
