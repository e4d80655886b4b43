import type { JSX } from "preact";
import type { Method } from "../../lib/types.ts";
import type { PartProps } from "../state.ts";
import { methodOf, modelOf, takesTrueColour } from "./subject.ts";

function methodsShown(props: PartProps): Method[] {
  const { view, versus, source } = props.state;
  if (view === "cost") return versus ? [methodOf(props), versus] : [methodOf(props)];
  if (view === "contexts") return [modelOf(props)];
  if (view === "arithmetic") return source === "pixels" ? ["arithmetic"] : [];
  return ["bitplane"];
}

/** Says whether the numbers on show are for a true-colour image itself, or for its reduced copy. */
export function ColourNotice(props: PartProps): JSX.Element | null {
  const methods = methodsShown(props);
  if (!props.trueColour || methods.length === 0) return null;
  const limited = [...new Set(methods.filter((method) => !takesTrueColour(method)))];
  if (limited.length === 0) {
    return (
      <p class="lab-note" role="status">
        screen codes all of this image’s colours. The other methods stay at 256 colours, and get a reduced
        copy.
      </p>
    );
  }
  return (
    <p class="notice warn" role="status">
      {limited.join(" and ")} {limited.length > 1 ? "stay" : "stays"} at 256 colours, so this is a copy of the
      image reduced to 256.
      {methods.some(takesTrueColour) &&
        " screen codes the image itself: the two sizes are not like for like."}
    </p>
  );
}
