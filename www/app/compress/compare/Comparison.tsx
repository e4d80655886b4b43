import type { ComponentChildren, JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { messageOf } from "../../../lib/errors.ts";
import type { AnyImage } from "../../../lib/index.ts";
import { asSentence, formatBytes, formatTime } from "../../../ui/format.ts";
import { save } from "../../../ui/save.ts";
import { useTask } from "../../../ui/useTask.ts";
import { baseName, safePath, withExtension } from "../work/names.ts";
import {
  type Contender,
  contendersFor,
  type Measurement,
  measure,
  runsUnasked,
  type Subject,
} from "./contenders.ts";
import { toCsv } from "./csv.ts";
import "./comparison.css";

type Outcome = Measurement | { error: string };

interface Props {
  file: File;
  path: string;
  image: AnyImage;
  /** Whether the image lacks some of the file's colours or frames. */
  isPartial: boolean;
  pixelsOnly: boolean;
  /** The size of the file that the visitor would download. */
  resultBytes: number | undefined;
  /** False while the result is being made, which comes first. */
  mayRun: boolean;
}

export function Comparison(props: Props): JSX.Element {
  const { file, path, image, isPartial, pixelsOnly, resultBytes, mayRun } = props;
  const contenders = contendersFor(image);
  const { subject, wanted, outcomes } = useMemo(() => {
    const subject: Subject = { file, image, pixelsOnly };
    const wanted = new Set(contenders.filter((contender) => runsUnasked(contender, subject)));
    return { subject, wanted, outcomes: new Map<Contender, Outcome>() };
  }, [file, image, pixelsOnly]);
  const [, redraw] = useState({});
  const want = (chosen: Contender[], isWanted: boolean): void => {
    for (const contender of chosen) wanted[isWanted ? "add" : "delete"](contender);
    redraw({});
  };

  // One at a time, so that each has the processor to itself.
  const [next] = mayRun ? wanted : [];
  const { progress } = useTask(
    async (task) => {
      if (!next) return;
      const outcome = await measure(next, subject, task).catch((error: unknown) => ({
        error: messageOf(error),
      }));
      if (task.signal?.aborted) return;
      outcomes.set(next, outcome);
      wanted.delete(next);
    },
    [subject, next],
  );

  const measured = contenders.flatMap((contender): [string, Measurement][] => {
    const outcome = outcomes.get(contender);
    return outcome && "bytes" in outcome ? [[contender.name, outcome]] : [];
  });
  const sizes = [file.size, ...measured.map(([, { bytes }]) => bytes), resultBytes ?? file.size];
  const smallest = Math.min(...sizes);
  // The textbook coders can be many times the source, which would flatten every other bar.
  const longest = Math.min(Math.max(...sizes), 2 * Math.max(file.size, sizes[1] ?? 0));
  const bar = (bytes: number, kind: string): JSX.Element => (
    <td>
      <div class="bar">
        <span
          class={bytes > longest ? `${kind} cut` : kind}
          style={{ "--share": Math.min(1, bytes / longest) }}
        />
        {bytes === smallest ? <strong>{formatBytes(bytes)}</strong> : formatBytes(bytes)}
      </div>
    </td>
  );
  const unasked = contenders.filter((contender) => !wanted.has(contender) && !outcomes.has(contender));

  const cells = (contender: Contender): ComponentChildren => {
    const outcome = outcomes.get(contender);
    const isWanted = wanted.has(contender);
    if (outcome && "bytes" in outcome) {
      return (
        <>
          {bar(outcome.bytes, !contender.method ? "reference" : contender.effort ? "ours" : "other")}
          <td>{formatTime(outcome.encodeMs)}</td>
          <td>{formatTime(outcome.decodeMs)}</td>
        </>
      );
    }
    const verb = isWanted ? "Stop" : "Run";
    return (
      <>
        <td colSpan={2}>
          {contender === next && <progress value={progress} aria-label={contender.name} />}
          {contender !== next && (isWanted ? "Waiting" : outcome ? asSentence(outcome.error) : "On request")}
        </td>
        <td>
          <button
            type="button"
            class="button quiet"
            aria-label={`${verb} ${contender.name}`}
            onClick={() => want([contender], !isWanted)}
          >
            {verb}
          </button>
        </td>
      </>
    );
  };

  return (
    <section class="card stack comparison" aria-labelledby="comparison-title">
      <header>
        <h2 id="comparison-title">Methods compared</h2>
        <p class="muted">Whole files, each method with its default options, timed on this device.</p>
      </header>
      <table aria-busy={wanted.size > 0}>
        <thead>
          <tr>
            <th scope="col">Method</th>
            <th scope="col">Size</th>
            <th scope="col">Encode</th>
            <th scope="col">Decode</th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row">Your file</th>
            {bar(file.size, "reference")}
            <td colSpan={2} />
          </tr>
          {resultBytes !== undefined && (
            <tr>
              <th scope="row">Your result</th>
              {bar(resultBytes, "ours")}
              <td colSpan={2} />
            </tr>
          )}
          {contenders.map((contender) => (
            <tr key={contender.name}>
              <th scope="row">{contender.name}</th>
              {cells(contender)}
            </tr>
          ))}
        </tbody>
      </table>
      <p class="muted">
        {measured.length > 1 &&
          wanted.size === 0 &&
          smallest === file.size &&
          "Your file is the smallest of these. "}
        PNG is this image saved afresh. ppmc takes your file’s bytes as they are.
        {isPartial && " Your file holds more than this image does, so PNG is the fair comparison."}
        {"data" in image && " mix and the classic methods take at most 256 colours, and this image has more."}
      </p>
      <div class="row">
        <button
          type="button"
          class="button"
          disabled={unasked.length === 0}
          onClick={() => want(unasked, true)}
        >
          Run the rest
        </button>
        <button
          type="button"
          class="button"
          onClick={() =>
            save(safePath(withExtension(baseName(path), "csv")), toCsv(path, subject, measured), "text/csv")
          }
        >
          Export CSV
        </button>
      </div>
    </section>
  );
}
