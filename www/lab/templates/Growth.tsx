import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { number } from "../../ui/numbers.ts";
import { Figure } from "../shared/Figure.tsx";
import { useWidth } from "../shared/useWidth.ts";

const [HEIGHT, TOP, BASE] = [150, 16, 132];
const LEAST_COLUMNS = 12;

/** The coded size with none of the template's pixels, with its first, with its first two, and so on. */
export function Growth({ sizes }: { sizes: readonly number[] }): JSX.Element {
  const drawing = useRef<SVGSVGElement>(null);
  const width = useWidth(drawing) || 300;
  const column = width / Math.max(sizes.length, LEAST_COLUMNS);
  const [largest, best] = [Math.max(...sizes, 1), sizes.indexOf(Math.min(...sizes))];
  const heightOf = (size: number): number => ((BASE - TOP) * size) / largest;
  return (
    <Figure title="Bytes as each neighbour joins">
      <svg
        ref={drawing}
        class="lab-growth"
        viewBox={`0 0 ${width} ${HEIGHT}`}
        role="img"
        aria-label={`Bytes with 0, 1, 2 and more neighbours: ${sizes.join(", ")}`}
      >
        {sizes.map((size, count) => {
          const [middle, height] = [(count + 0.5) * column, heightOf(size)];
          const hasRoom = column >= 7 * number(largest).length;
          // A label that is wider than its column must clear the columns beside it.
          const clearance = hasRoom ? size : Math.max(...sizes.slice(Math.max(count - 1, 0), count + 2));
          return (
            <g key={count} data-best={count === best}>
              <rect x={middle - 0.4 * column} y={BASE - height} width={0.8 * column} height={height} />
              {(hasRoom || count === best || (count === 0 && best > 2)) && (
                <text x={Math.min(Math.max(middle, 18), width - 18)} y={BASE - heightOf(clearance) - 4}>
                  {number(size)}
                </text>
              )}
              {(column >= 16 || count % 2 === 0) && (
                <text x={middle} y={HEIGHT - 3}>
                  {count}
                </text>
              )}
            </g>
          );
        })}
      </svg>
    </Figure>
  );
}
