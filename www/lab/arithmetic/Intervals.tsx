import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { cssColour } from "../../ui/colours.ts";
import { clamp, range, sum } from "../../ui/numbers.ts";
import type { ArithmeticRun, Narrowing } from "../reports.ts";
import { Figure } from "../shared/Figure.tsx";
import { inkOn } from "../shared/pixels.ts";
import { useWidth } from "../shared/useWidth.ts";
import { colourOf, type Message, nameOf } from "./message.tsx";

const ROWS = 5;
const [ROW, LABELS, BAR] = [76, 18, 30];
const LONGEST_NUMBER = 16;

/** The ends of a narrow interval differ only in their last digits. */
function shorten([low, high]: readonly [string, string]): string[] {
  const length = Math.max(low.length, high.length);
  if (length <= LONGEST_NUMBER) return [low, high];
  return [low, high].map((end) => `${end.slice(0, 5)}…${end.padEnd(length, "0").slice(-8)}`);
}

export function intervalAfter({ steps }: ArithmeticRun, done: number): readonly [string, string] {
  const step = steps[done - 1];
  return step ? [step.low, step.high] : ["0", "1"];
}

interface Props {
  message: Message;
  run: ArithmeticRun;
  /** How many symbols have been coded. */
  done: number;
  isDecoding: boolean;
}

export function Intervals(props: Props): JSX.Element {
  return (
    <Figure
      title={props.isDecoding ? "The decoder’s interval" : "The encoder’s interval"}
      hint="each row magnifies a share of the one above"
    >
      <IntervalDrawing {...props} rows={ROWS} />
    </Figure>
  );
}

/** The last few intervals, each magnified to the full width and shared out among the symbols. */
export function IntervalDrawing(props: Props & { rows: number }): JSX.Element {
  const { message, run, done, isDecoding, rows } = props;
  const drawing = useRef<SVGSVGElement>(null);
  const width = useWidth(drawing) || 300;
  const first = Math.max(0, done + 1 - rows);

  const height = (done - first) * ROW + LABELS + BAR + 8;
  const [low, high] = intervalAfter(run, done);
  return (
    <svg
      ref={drawing}
      class="lab-intervals"
      viewBox={`0 0 ${width} ${height}`}
      role="img"
      aria-label={`The interval from ${low} to ${high}`}
    >
      {range(done + 1 - first, first).map((row) => {
        const [step, ends] = [run.steps[row], shorten(intervalAfter(run, row))];
        return (
          <g key={row} transform={`translate(0 ${(row - first) * ROW + LABELS})`}>
            <text y={-5}>{ends[0]}</text>
            <text x={width} y={-5} text-anchor="end">
              {ends[1]}
            </text>
            {step ? (
              <Division
                message={message}
                alphabet={run.alphabet}
                step={step}
                width={width}
                isTaken={row < done}
                isDecoding={isDecoding}
              />
            ) : (
              <g data-taken="true">
                <rect class="lab-share" width={width} height={BAR} />
                <text class="lab-letter" x={width / 2} y={BAR / 2}>
                  the whole message
                </text>
              </g>
            )}
          </g>
        );
      })}
    </svg>
  );
}

interface DivisionProps {
  message: Message;
  alphabet: readonly number[];
  step: Narrowing;
  width: number;
  isTaken: boolean;
  isDecoding: boolean;
}

function Division({ message, alphabet, step, width, isTaken, isDecoding }: DivisionProps): JSX.Element {
  const edge = (symbol: number): number => (width * sum(step.counts.slice(0, symbol))) / sum(step.counts);
  const taken = isDecoding ? step.decoded : step.symbol;
  const point = clamp(step.point * width, 1, width - 1);
  return (
    <>
      {isTaken && (
        <path class="lab-funnel" d={`M${edge(taken)} ${BAR}H${edge(taken + 1)}L${width} ${ROW}H0z`} />
      )}
      {alphabet.map((byte, symbol) => {
        const [left, right, colour, name] = [
          edge(symbol),
          edge(symbol + 1),
          colourOf(message, byte),
          nameOf(message, byte),
        ];
        return (
          <g key={byte} data-taken={isTaken && symbol === taken}>
            <rect class="lab-share" x={left} width={right - left} height={BAR} />
            {colour && (
              <rect
                x={left + 3}
                y={3}
                width={Math.max(right - left - 6, 0)}
                height={BAR - 6}
                fill={cssColour(colour)}
              />
            )}
            {right - left > 8 * name.length && (
              <text class="lab-letter" x={(left + right) / 2} y={BAR / 2} fill={colour && inkOn(colour)}>
                {name}
              </text>
            )}
          </g>
        );
      })}
      {isDecoding && <path class="lab-point" d={`M${point - 1.5} -3h3V${BAR}l4 7h-11l4 -7z`} />}
    </>
  );
}
