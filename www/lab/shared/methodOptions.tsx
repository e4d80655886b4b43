import type { JSX } from "preact";
import { hasOption } from "../../lib/methods.ts";
import type { EncodeOptions, Method } from "../../lib/types.ts";
import type { LabState, PartProps } from "../state.ts";
import { Segmented, Select } from "./controls.tsx";

/** Those of the lab's settings that a method takes. */
export function optionsFor(method: Method, state: LabState): EncodeOptions {
  const { effort, order, exclusion, counting, gray } = state;
  return {
    method,
    ...(hasOption(method, "effort") && { effort }),
    ...(method === "arithmetic" && { model: state.tally }),
    ...(hasOption(method, "gray") && { paletteOrder: state.palette, gray }),
    ...(hasOption(method, "escape") && { order, escape: state.escape, exclusion, counting }),
  };
}

/** The controls for the settings that any of `methods` takes. */
export function MethodOptions({
  methods,
  state,
  update,
}: Omit<PartProps, "image"> & { methods: Method[] }): JSX.Element {
  const anyHas = (option: string): boolean => methods.some((method) => hasOption(method, option));
  return (
    <>
      {anyHas("effort") && (
        <Segmented
          label="Effort"
          value={state.effort}
          options={[
            ["fast", "Fast"],
            ["balanced", "Balanced"],
            ["max", "Max"],
          ]}
          onChange={(effort) => update({ effort })}
        />
      )}
      {methods.includes("arithmetic") && (
        <Segmented
          label="Counts"
          value={state.tally}
          options={[
            ["adaptive", "Learnt on the way"],
            ["static", "Sent first"],
          ]}
          onChange={(tally) => update({ tally })}
        />
      )}
      {anyHas("escape") && <PpmOptions state={state} update={update} />}
      {anyHas("gray") && (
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
