// What the page says about one finished file.

import type { JSX } from "preact";
import { asSentence, formatBytes, plural } from "../../../ui/format.ts";
import { Icon } from "../../shell/Icon.tsx";
import { Saving } from "../Saving.tsx";
import { countedFromOne, isOfPalette, notKept, passedOverNote, unitOf } from "../words.ts";
import { hasGrown, type Output } from "../work/convert.ts";
import type { Entry } from "../work/queue.ts";

interface Props {
  entry: Entry;
  output: Output;
  pixelsOnly: boolean;
}

export function Outcome(props: Props): JSX.Element {
  const { entry, output } = props;
  const { info, file, original, samePixels } = output;
  const isLossyFormat = entry.source?.kind === "image" && entry.source.browserFormat !== undefined;
  return (
    <>
      {info ? (
        <Saving
          before={(samePixels ?? original).file.size}
          after={file.size}
          of={samePixels && `the same pixels as ${samePixels.format}`}
        />
      ) : (
        <div class="saving">
          <p>
            <strong>{formatBytes(file.size)}</strong> <span class="badge good">restored</span>
          </p>
        </div>
      )}
      {hasGrown(output) && (
        <p class="notice warn">
          This is {file.size > original.file.size ? "larger than" : "as large as"} your file of{" "}
          {formatBytes(original.file.size)}, so keep that.
          {isLossyFormat &&
            ` ${output.sourceFormat} can drop detail to save space, which Indexel never does unasked.`}
        </p>
      )}
      <p class="verified">
        <Icon name="check" />
        <span>
          <strong>Verified.</strong> {assurance(props)}
        </span>
      </p>
    </>
  );
}

function assurance({ entry: { choices, source }, output, pixelsOnly }: Props): string {
  const { info, samePixels, warnings, leftBehind } = output;
  if (!info) return "It matches the checksum of what was compressed.";
  if (source?.kind !== "image") return info.method === "ppmc" ? "It decodes to the same bytes." : "";
  if (source.quantized || (source.keepsAll && samePixels)) {
    return "It decodes to the preview, which is not an exact copy of your file.";
  }
  if (warnings.length > 0) return "It decodes to the preview. Mind the warning below.";
  const { frames = 1, sequence } = info;
  if (sequence === "animation")
    return `It plays the same: all ${plural(frames, "frame")}, their delays and the looping.`;
  if (sequence) return `All ${plural(frames, "page")} decode to the same pixels.`;
  const which =
    choices.frame === undefined ? "" : ` of ${unitOf(source.sequence)} ${choices.frame + 1} alone`;
  if (source.browserFormat)
    return `It decodes to the pixels${which} as your browser shows them, in 8-bit sRGB.`;
  const keepsPalette = !pixelsOnly && !info.content && !leftBehind.some(isOfPalette);
  return `It decodes to the same ${keepsPalette ? "pixels and palette" : "pixels"}${which}.`;
}

export function Notes({ output }: { output: Output }): JSX.Element {
  const { info, warnings, passedOver, leftBehind, sourceFormat } = output;
  return (
    <>
      {warnings.length > 0 && (
        <div class="notice warn" role="note">
          Your file was read as viewers read it, with {warnings.length > 1 ? "these warnings" : "a warning"}:
          <ul>
            {warnings.map((warning) => (
              <li key={warning}>{asSentence(countedFromOne(warning))}</li>
            ))}
          </ul>
        </div>
      )}
      {passedOver && <p class="notice">{passedOverNote(passedOver)}, so screen compressed this one.</p>}
      {leftBehind.length > 0 && (
        <p class="muted">{notKept(leftBehind, info ? "from your file" : `in ${output.format}`)}</p>
      )}
      {info && (
        <p class="muted">
          It needs Indexel to open: drop it back on this page{sourceFormat && ", or embed it as shown below"}.
        </p>
      )}
    </>
  );
}
