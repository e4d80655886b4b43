import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { listMethods } from "../../lib/index.ts";
import type { IndexedImage } from "../../lib/types.ts";
import { entryOf } from "../../ui/colours.ts";
import { bytes, number, percent, range } from "../../ui/numbers.ts";
import { useTask } from "../../ui/useTask.ts";
import { Coder } from "../coder.ts";
import type { Offset } from "../reports.ts";
import { Segmented, Select } from "../shared/controls.tsx";
import { Figure } from "../shared/Figure.tsx";
import { MethodOptions, optionsFor } from "../shared/methodOptions.tsx";
import { Facts, Panel } from "../shared/Panel.tsx";
import { PartFrame } from "../shared/PartFrame.tsx";
import { Picture } from "../shared/Picture.tsx";
import { planeOf } from "../shared/pixels.ts";
import { Swatch } from "../shared/Swatch.tsx";
import type { PartProps } from "../state.ts";
import { FreeTree, TREE_DEPTH } from "./FreeTree.tsx";
import { Grid } from "./Grid.tsx";
import { Growth } from "./Growth.tsx";
import { formatTemplate, parseTemplate, REACH, rulesOf, type TemplateRules } from "./offsets.ts";
import css from "./templates.css?inline";

const EXPLANATION = `A template is the choice of neighbours that make up a context. Each one that you add tells the coder
more, but also doubles the number of contexts, and every context must learn its counts from scratch. So there is a best
size, and the best shape depends on the picture.`;

const TRY_THIS = `Clear the grid and add neighbours one at a time, until the size stops falling. Then let the search find a
template. Can you beat it?`;

const PRESETS = [
  ["three-line", "JBIG, three lines"],
  ["two-line", "JBIG, two lines"],
  ["2-norm-4", "The nearest 4"],
  ["2-norm-12", "The nearest 12"],
  ["2-norm-20", "The nearest 20"],
] as const;

/** The picture's indices are already the bits to code. */
const AS_IT_IS = { paletteOrder: "original" };
const WITHIN_GRID = { ...AS_IT_IS, searchWidth: REACH, searchHeight: REACH };
/** Counts start at 1 and no row is skipped, so that the search judges a template as `bitplane` does. */
const SEARCH = { ...WITHIN_GRID, method: "free-template", delta: 100, typicalPrediction: false } as const;
/** The tree of a larger picture is grown only on request. */
const QUICK_TREE_PIXELS = 1 << 17;

export function Templates({ image, state, update, isBare }: PartProps): JSX.Element {
  const rules = useTask(async () => rulesOf(await listMethods()), []);
  const split = useTask(
    (task) => new Coder(image, optionsFor("bitplane", state), task).planes(),
    [state.gray, state.palette],
  );
  const count = split.value?.planes.length ?? 0;
  const plane = state.plane >= 0 && state.plane < count ? state.plane : Math.max(count - 1, 0);
  const picture = useMemo(() => {
    const { codes, colours = [] } = split.value ?? {};
    return codes && planeOf(image, codes, plane, colours.length === 2 ? colours : undefined);
  }, [image, split.value, plane]);

  return (
    <PartFrame css={css} title="Templates" explanation={EXPLANATION} tryThis={TRY_THIS} isBare={isBare}>
      {count > 1 && (
        <div class="lab-controls">
          <Segmented
            label="Plane to code"
            value={String(plane)}
            options={range(count)
              .reverse()
              .map((choice) => [String(choice), String(choice)] as const)}
            onChange={(choice) => update({ plane: Number(choice) })}
          />
          <MethodOptions methods={["bitplane"]} state={state} update={update} />
        </div>
      )}
      {picture && rules.value ? (
        <>
          <Workbench
            image={picture}
            title={count > 1 ? `Plane ${plane}` : "The image"}
            rules={rules.value}
            state={state}
            update={update}
          />
          <Tree picture={picture} />
        </>
      ) : (
        <Panel label="Templates" tasks={[split, rules]} />
      )}
    </PartFrame>
  );
}

function Workbench({
  image,
  title,
  rules,
  state,
  update,
}: PartProps & { title: string; rules: TemplateRules }): JSX.Element {
  const offsets = parseTemplate(state.template, rules);
  const setOffsets = (drawn: readonly Offset[]): void => update({ template: formatTemplate(drawn) });
  // Templates that start alike share their first sizes, so one more neighbour takes one more pass.
  const known = useMemo(() => new Map<string, number>(), [image]);
  const sizes = useTask(
    async (task) => {
      const sizeWith = async (template: string): Promise<number> => {
        const size =
          known.get(template) ??
          (await new Coder(image, { method: "bitplane", ...AS_IT_IS, template }, task).payloadBytes());
        known.set(template, size);
        return size;
      };
      const starts = range(offsets.length + 1).map((length) => formatTemplate(offsets.slice(0, length)));
      const [jbig = 0, ...growth] = await Promise.all(["three-line", ...starts].map(sizeWith));
      return { jbig, growth, size: growth.at(-1) ?? 0 };
    },
    [image, state.template],
  );
  // A search is for one picture and one starting template; a change to either cancels it.
  const [asked, setAsked] = useState<readonly [IndexedImage, string]>();
  const isSearching = asked?.[0] === image && asked[1] === state.template;
  const search = useTask(
    async (task) => {
      if (!isSearching) return setAsked(undefined);
      setOffsets(await new Coder(image, SEARCH, task).searchTemplate());
      setAsked(undefined);
    },
    [isSearching],
  );
  const isPreset = PRESETS.some(([name]) => name === state.template);
  const isFull = offsets.length >= rules.maxPixels;

  return (
    <div class="lab-columns lab-workbench">
      <Panel label="The template" tasks={[search]}>
        <div class="lab-controls">
          <Select
            label="Template"
            value={isPreset ? state.template : "own"}
            options={isPreset ? PRESETS : [...PRESETS, ["own", "As drawn"]]}
            onChange={(template) => update({ template })}
          />
          <button type="button" class="button" onClick={() => setOffsets([])}>
            Clear
          </button>
          <button
            type="button"
            class="button"
            onClick={() => setAsked(isSearching ? undefined : [image, state.template])}
          >
            {isSearching ? "Stop the search" : "Search for a template"}
          </button>
        </div>
        <Grid offsets={offsets} isFull={isFull} onChange={setOffsets} />
        <p class="lab-note">
          {isFull
            ? `A template holds at most ${rules.maxPixels} neighbours: remove one to add another.`
            : "Press a square to add or remove that neighbour."}{" "}
          The search is greedy: it adds whichever neighbour saves most, until none helps.
        </p>
        {sizes.value && (
          <div role="status">
            <Facts
              facts={[
                ["Coded size", bytes(sizes.value.size)],
                ["Against JBIG’s template", against(sizes.value.size, sizes.value.jbig)],
                ["Contexts", number(2 ** (sizes.value.growth.length - 1))],
              ]}
            />
          </div>
        )}
      </Panel>
      <Panel label="The coded size" tasks={[sizes]} leads>
        <Figure title={title}>
          <Picture raster={image} label="The picture that is coded" />
        </Figure>
        {sizes.value && <Growth sizes={sizes.value.growth} />}
      </Panel>
    </div>
  );
}

function against(size: number, other: number): string {
  if (size === other) return "The same";
  const change = Math.abs(size - other) / Math.max(other, 1);
  return `${percent(change)} ${size < other ? "smaller" : "larger"}`;
}

function Tree({ picture }: { picture: IndexedImage }): JSX.Element {
  const [askedFor, setAskedFor] = useState<IndexedImage>();
  const isWanted = askedFor === picture || picture.indices.length <= QUICK_TREE_PIXELS;
  const tree = useTask(
    (task) =>
      isWanted
        ? new Coder(picture, { method: "free-tree", ...WITHIN_GRID }, task).freeTree(TREE_DEPTH)
        : undefined,
    [picture, isWanted],
  );
  const colours = [0, 1].map((bit) => entryOf(picture, bit));
  return (
    <Panel label="The free tree" tasks={[tree]}>
      <p>
        A <strong>free tree</strong> has no fixed template. It looks at one neighbour, and the answer decides
        which to look at next, so each kind of place gets a template of its own. In each box the dot is the
        pixel being coded, the orange square is the next question, and the others are the answers so far:{" "}
        <Swatch colour={colours[0]} /> for 0 and <Swatch colour={colours[1]} /> for 1.
      </p>
      {tree.value && <FreeTree tree={tree.value} colours={colours} />}
      {!isWanted && (
        <p>
          <button type="button" class="button" onClick={() => setAskedFor(picture)}>
            Grow the tree
          </button>
        </p>
      )}
    </Panel>
  );
}
