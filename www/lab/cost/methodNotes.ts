import type { Method } from "../../lib/types.ts";

const GROUPS = {
  textbook: "From the textbooks",
  neighbours: "One context of neighbours",
  trees: "Contexts that are learnt",
  own: "Indexel’s own",
};

/** A method that Rust declares and this lacks is a type error. */
const NOTES: Record<Exclude<Method, "ppmc">, readonly [keyof typeof GROUPS, string]> = {
  rle: ["textbook", "Writes a run of equal pixels as one colour and a length."],
  huffman: ["textbook", "Gives each colour a word of whole bits, shorter for the common ones."],
  arithmetic: ["textbook", "Charges each colour by how common it is, and ignores the neighbours."],
  golomb: ["textbook", "Writes the difference from a neighbour, with short words for small ones."],
  lzw: ["textbook", "Names phrases of pixels that it has met before, as GIF does."],
  bitplane: ["neighbours", "Predicts each bit of a pixel from ten bits around it in the same plane."],
  ppm: ["neighbours", "Predicts a colour from what followed the same neighbours before."],
  combined: ["neighbours", "Uses bitplane for a pixel’s top bits and ppm for its low four."],
  "fpac-b": ["trees", "Grows a tree of contexts, and picks the length that has predicted best."],
  "fpac-f": ["trees", "Grows the same kind of tree, by a quicker rule."],
  "free-template": ["trees", "Searches for the neighbours that predict this image best."],
  hybrid: ["trees", "Leads a growing tree with a few neighbours found by search."],
  "free-tree": ["trees", "Searches for a whole tree of questions about neighbours, and sends it."],
  mix: ["own", "Lets many contexts vote, and learns whom to trust. For up to 256 colours."],
  screen: ["own", "Copies runs, then tries likely colours, then spells out channels. For any image."],
};

export interface MethodGroup {
  name: string;
  methods: (readonly [Method, note: string])[];
}

export const METHOD_GROUPS: readonly MethodGroup[] = Object.entries(GROUPS).map(([key, name]) => ({
  name,
  methods: Object.entries(NOTES)
    .filter(([, [group]]) => group === key)
    .map(([method, [, note]]) => [method as Method, note] as const),
}));

export function noteOn(method: Method): string | undefined {
  return METHOD_GROUPS.flatMap(({ methods }) => methods).find(([name]) => name === method)?.[1];
}
