import { IndexelError } from "../../lib/index.ts";
import type { SiteOptions } from "../types.ts";

export interface Settings extends Required<Omit<SiteOptions, "signal" | "onProgress" | "base">> {
  base: string | undefined;
  /** Changes with the coder, so that a new release redoes the images. */
  release: string;
}

const DEFAULTS = {
  method: "screen",
  effort: "fast",
  base: undefined,
  cacheMegabytes: 50,
  force: false,
  remove: false,
  dryRun: false,
} as const;

type Rule = [isValid: (value: unknown) => boolean, remedy: string];

const oneOf = (...choices: unknown[]): Rule => [
  (value) => choices.includes(value),
  `use ${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`,
];

const RULES: Record<keyof typeof DEFAULTS, Rule> = {
  method: oneOf("screen", "mix"),
  effort: oneOf("fast", "balanced", "max"),
  base: [
    (value) => typeof value === "string" && /^\/(?!\/)[^?#\\]*$/.test(value),
    "give a path from the host's root, such as /docs/",
  ],
  cacheMegabytes: [(value) => Number.isFinite(value) && (value as number) >= 0, "use a number, 0 or more"],
  force: oneOf(true, false),
  remove: oneOf(true, false),
  dryRun: oneOf(true, false),
};

export function settingsOf({ signal, onProgress, ...options }: SiteOptions, release: string): Settings {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(RULES, name)) {
      throw new IndexelError(
        "invalid-option",
        `there is no option ${name}; use ${Object.keys(RULES).join(", ")}`,
      );
    }
    const [isValid, remedy] = RULES[name as keyof typeof RULES];
    if (!isValid(value))
      throw new IndexelError("invalid-option", `${name} cannot be ${String(value)}; ${remedy}`);
  }
  return { ...DEFAULTS, ...Object.fromEntries(given), release };
}
