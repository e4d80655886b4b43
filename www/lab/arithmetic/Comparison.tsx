import type { ComponentChildren, JSX } from "preact";
import { number, sum } from "../../ui/numbers.ts";
import type { ArithmeticRun, Codings, Piece } from "../reports.ts";
import { Bar } from "../shared/Panel.tsx";
import { type Message, Symbols } from "./message.tsx";

interface Row {
  name: string;
  how: string;
  pieces: readonly Piece[];
  /** What goes below a piece's symbols. */
  lines(piece: Piece): ComponentChildren[];
}

/** One message under four coders, piece by piece. */
export function Comparison({
  message,
  run,
  codings,
}: {
  message: Message;
  run: ArithmeticRun;
  codings: Codings;
}): JSX.Element {
  const { huffman, lzw, ppmc } = codings;
  const bitsOf = (pieces: readonly Piece[]): number => sum(pieces.map((piece) => piece.bits));
  const rows: Row[] = [
    {
      name: "Arithmetic",
      how: "A symbol can cost a fraction of a bit. Fixed counts would have to be sent as well; adaptive ones need not be.",
      pieces: run.steps.map(({ bits }, start) => ({ start, length: 1, bits })),
      lines: ({ bits }) => [number(bits, 2)],
    },
    {
      name: "Huffman",
      how: `Each symbol has a word of whole bits, shorter for the common ones. The table of words takes ${number(huffman.bits - bitsOf(huffman.pieces))} bits more.`,
      pieces: huffman.pieces,
      lines: ({ code }) => [code || "none"],
    },
    {
      name: "LZW",
      how: "Each number names the longest phrase that the dictionary has. That phrase and the next symbol become a new entry.",
      pieces: lzw.pieces,
      lines: ({ start, length, code, bits, added }) => [
        `no. ${code} in ${bits} ${bits === 1 ? "bit" : "bits"}`,
        added !== undefined && (
          <>
            {added} = <Symbols message={message} start={start} end={start + length + 1} />
          </>
        ),
      ],
    },
    {
      name: "PPMC",
      how: "It predicts from up to four bytes before. Unlike the others it is not told which of the 256 bytes occur, so new ones are dear and repeats are cheap.",
      pieces: ppmc.pieces,
      lines: ({ bits, order = 0 }) => [number(bits, 2), `order ${number(order)}`],
    },
  ];
  const plainBits = 8 * message.bytes.length;
  const most = Math.max(plainBits, ...rows.map((row) => bitsOf(row.pieces)));

  return (
    <>
      <h3>
        The same message under four coders{" "}
        <span class="lab-hint">· {number(plainBits)} bits as plain bytes</span>
      </h3>
      {rows.map(({ name, how, pieces, lines }) => (
        <section key={name} class="lab-coding" aria-label={name}>
          <div>
            <h4>
              {name} <span>{number(bitsOf(pieces), Number.isInteger(bitsOf(pieces)) ? 0 : 1)} bits</span>
            </h4>
            <Bar share={bitsOf(pieces) / most} />
            <p class="lab-note">{how}</p>
          </div>
          <ol class="lab-chips">
            {pieces.map((piece) => (
              <li key={piece.start} class="lab-piece">
                <Symbols message={message} start={piece.start} end={piece.start + piece.length} />
                {lines(piece).map((line, at) => (
                  <small key={at}> {line}</small>
                ))}
              </li>
            ))}
          </ol>
        </section>
      ))}
    </>
  );
}
