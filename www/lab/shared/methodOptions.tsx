import type { JSX } from "preact";
import type { Effort, EncodeOptions } from "../../lib/types.ts";
import type { LabState, PartProps } from "../state.ts";
import { Segmented, Select } from "./controls.tsx";

type Method = LabState["method"];

const BY_PLANE: readonly Method[] = [
  "bitplane",
  "combined",
  "fpac-b",
  "fpac-f",
  "free-template",
  "hybrid",
  "free-tree",
];
const WITH_PPM: readonly Method[] = ["ppm", "combined"];

/** Each click on a pixel runs the model again, so contexts start at the quickest effort. */
export function effortOf({ effort, view }: LabState): Effort {
  return effort || (view === "contexts" ? "fast" : "balanced");
}

/** Those of the lab's settings that a method takes. */
export function optionsFor(method: Method, state: LabState): EncodeOptions {
  const { order, exclusion, counting, gray } = state;
  return {
    method,
    ...(method === "mix" && { effort: effortOf(state) }),
    ...(BY_PLANE.includes(method) && { paletteOrder: state.palette, gray }),
    ...(WITH_PPM.includes(method) && { order, escape: state.escape, exclusion, counting }),
  };
}

/** The controls for the settings that any of `methods` takes. */
export function MethodOptions({
  methods,
  state,
  update,
}: Omit<PartProps, "image"> & { methods: Method[] }): JSX.Element {
  const anyOf = (kind: readonly Method[]): boolean => methods.some((method) => kind.includes(method));
  return (
    <>
      {anyOf(["mix"]) && (
        <Segmented
          label="Effort"
          value={effortOf(state)}
          options={[
            ["fast", "Fast"],
            ["balanced", "Balanced"],
            ["max", "Max"],
          ]}
          onChange={(effort) => update({ effort })}
        />
      )}
      {anyOf(WITH_PPM) && <PpmOptions state={state} update={update} />}
      {anyOf(BY_PLANE) && (
        <>
          <Segmented
            label="Code"
            value={state.gray ? "gray" : "binary"}
            options={[
              ["binary", "Binary"],
              ["gray", "Gray"],
            ]}
            onChange={(code) => update({ gray: code === "gray" })}
          />
          <Select
            label="Palette order"
            value={state.palette}
            options={[
              ["first-seen", "First seen"],
              ["original", "As in the file"],
              ["luminance", "Dark to light"],
              ["optimised", "Optimised"],
            ]}
            onChange={(palette) => update({ palette })}
          />
        </>
      )}
    </>
  );
}

function PpmOptions({ state, update }: Omit<PartProps, "image">): JSX.Element {
  return (
    <>
      <Segmented
        label="Order"
        value={state.order}
        options={(["0", "1", "2", "3", "4", "5", "6"] as const).map((order) => [order, order] as const)}
        onChange={(order) => update({ order, step: -1 })}
      />
      <Segmented
        label="Escape method"
        value={state.escape}
        options={[
          ["a", "A"],
          ["b", "B"],
          ["c", "C"],
          ["d", "D"],
        ]}
        onChange={(method) => update({ escape: method })}
      />
      <Segmented
        label="Exclusion"
        value={state.exclusion}
        options={[
          ["full", "Full"],
          ["lazy", "Lazy"],
        ]}
        onChange={(exclusion) => update({ exclusion })}
      />
      <Segmented
        label="Counting"
        value={state.counting}
        options={[
          ["single", "Single"],
          ["full", "Full"],
        ]}
        onChange={(counting) => update({ counting })}
      />
    </>
  );
}
