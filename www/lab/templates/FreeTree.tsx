import type { JSX } from "preact";
import type { Rgba } from "../../ui/colours.ts";
import { cssColour } from "../../ui/colours.ts";
import { plural } from "../../ui/format.ts";
import { number, percent } from "../../ui/numbers.ts";
import type { Offset, TreeTop } from "../reports.ts";
import { Figure } from "../shared/Figure.tsx";
import { describe, REACH } from "./offsets.ts";

export const TREE_DEPTH = 3;

const CELL = 8;
const [GRID_WIDTH, GRID_HEIGHT] = [(2 * REACH + 1) * CELL, (REACH + 1) * CELL];
const [COLUMN, ROW] = [136, 132];

interface Placed {
  node: TreeTop;
  /** The answers that lead here. */
  known: readonly { offset: Offset; bit: number }[];
  x: number;
  parentX: number;
}

function place(node: TreeTop, known: Placed["known"], x: number, parentX: number): Placed[] {
  const apart = (COLUMN * 2 ** (TREE_DEPTH - known.length)) / 2;
  const below = node.children.flatMap((child, bit) =>
    place(child, [...known, { offset: node.offset as Offset, bit }], x + (bit - 0.5) * apart, x),
  );
  return [{ node, known, x, parentX }, ...below];
}

function inWords({ offset, children, zeros, ones }: TreeTop): string {
  const [ifZero, ifOne] = children.map(inWords);
  if (!offset || !ifZero) return `${plural(zeros, "zero")} and ${plural(ones, "one")}`;
  return `look ${describe(offset)} (if 0, ${ifZero}; if 1, ${ifOne})`;
}

/** The first questions of a free tree. `colours` shows a 0 and a 1. */
export function FreeTree({ tree, colours }: { tree: TreeTop; colours: readonly Rgba[] }): JSX.Element {
  const width = COLUMN * 2 ** TREE_DEPTH;
  const nodes = place(tree, [], width / 2, width / 2);
  const height = Math.max(...nodes.map(({ known }) => known.length)) * ROW + GRID_HEIGHT + 40;
  const fills = colours.map(cssColour);
  return (
    <Figure
      title="The top of the free tree"
      hint={`${number(tree.leaves)} ${tree.leaves === 1 ? "leaf" : "leaves"} in all`}
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <section class="lab-tree" aria-label="The tree, which scrolls sideways" tabIndex={0} ref={centre}>
        <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label={inWords(tree)}>
          {nodes.map((placed) => (
            <Node key={placed.known.map(({ bit }) => bit).join()} {...placed} fills={fills} />
          ))}
        </svg>
      </section>
    </Figure>
  );
}

/** Starts a narrow screen at the root. */
function centre(scroller: HTMLElement | null): void {
  if (scroller)
    requestAnimationFrame(() => scroller.scrollTo((scroller.scrollWidth - scroller.clientWidth) / 2, 0));
}

function Node({ node, known, x, parentX, fills }: Placed & { fills: readonly string[] }): JSX.Element {
  const cell = ([across, down]: Offset): Record<string, number> => ({
    x: (across - 0.5) * CELL,
    y: (down + REACH) * CELL,
    width: CELL,
    height: CELL,
  });
  const [last, pixels] = [known.at(-1), node.zeros + node.ones];
  const [from, top] = [parentX - x, GRID_HEIGHT + 38 - ROW];
  return (
    <g transform={`translate(${x} ${known.length * ROW + 2})`}>
      {last && (
        <>
          <path class="lab-branch" d={`M${from} ${top}V${top / 2}H0V0`} />
          <rect class="lab-answer" x={-6} y={top / 2 - 6} width={12} height={12} fill={fills[last.bit]} />
        </>
      )}
      <rect
        class="lab-node"
        x={-GRID_WIDTH / 2 - 1}
        y={-1}
        width={GRID_WIDTH + 2}
        height={GRID_HEIGHT + 2}
        rx={4}
      />
      {known.map(({ offset, bit }) => (
        <rect key={String(offset)} class="lab-answer" {...cell(offset)} fill={fills[bit]} />
      ))}
      {node.offset && <rect class="lab-asked" {...cell(node.offset)} />}
      <circle class="lab-coded" cy={(REACH + 0.5) * CELL} r={3} />
      <text class="lab-question" y={GRID_HEIGHT + 17}>
        {node.offset ? `${describe(node.offset)}?` : "A leaf"}
      </text>
      <text y={GRID_HEIGHT + 32}>
        {number(pixels)} px, {percent(pixels && node.ones / pixels)} ones
      </text>
    </g>
  );
}
