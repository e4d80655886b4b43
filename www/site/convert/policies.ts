// Whether a Content-Security-Policy lets the loader and the worker run, and where hosts keep theirs.

import { WORKER } from "../layout.ts";
import type { Folder } from "./folder.ts";

const HOST_FILES =
  /(^|\/)(_headers|\.htaccess|web\.config|staticwebapp\.config\.json|serve\.json|Caddyfile|nginx\.conf)$/i;
/** These lie in the site's folder or in the project's, which usually holds it. */
const PROJECT_FILES = ["netlify.toml", "vercel.json", "firebase.json"];

/** The header's name, what JSON, TOML, XML or a server's own syntax puts after it, and its value. */
const HEADER =
  /Content-Security-Policy(?![\w-])["']?\s*(?:,?\s*"?value"?\s*)?[:=]?\s*(?:"""(.*?)"""|'''(.*?)'''|"(.*?)"|([^\n]*))/gis;

export interface HostPolicy {
  file: string;
  text: string;
  covers(path: string): boolean;
}

/** The directives that may govern something, most specific first, and the sources of which it needs one. */
type Need = [directives: string[], sources: string[]];

const SELF = ["'self'", "*", "https:", "http:"];
const PAGE_NEEDS: Need[] = [
  [["script-src-elem", "script-src", "default-src"], SELF],
  [["worker-src", "child-src", "script-src", "default-src"], SELF],
];
const WORKER_NEEDS: Need[] = [
  [
    ["script-src", "default-src"],
    ["'wasm-unsafe-eval'", "'unsafe-eval'"],
  ],
  [["connect-src", "default-src"], SELF],
];

/** One text may hold several policies, and all must agree. In each, the first of two like directives counts. */
function policiesIn(text: string): Map<string, string[]>[] {
  return text.split(",").map((policy) => {
    const directives = policy.split(";").map((directive) => directive.trim().toLowerCase().split(/\s+/));
    return new Map(directives.reverse().map(([name = "", ...sources]) => [name, sources]));
  });
}

function unmet(policy: Map<string, string[]>, needs: Need[]): string[] {
  return needs.flatMap(([directives, sources]) => {
    const directive = directives.find((name) => policy.has(name));
    const given = directive && policy.get(directive);
    return given && !sources.some((source) => given.includes(source))
      ? [`${directive} lacks ${sources[0]}`]
      : [];
  });
}

/** What in a page's policy would stop the loader, if anything. */
export function faultForPage(text: string): string | undefined {
  return policiesIn(text).flatMap((policy) => {
    const scripts = policy.get("script-src-elem") ?? policy.get("script-src") ?? policy.get("default-src");
    return [
      ...unmet(policy, PAGE_NEEDS),
      ...(scripts?.includes("'strict-dynamic'") ? ["'strict-dynamic' admits no script by its address"] : []),
      ...(policy.has("require-trusted-types-for") ? ["Trusted Types forbid registering a worker"] : []),
    ];
  })[0];
}

/** A worker obeys the header that its own script came with, and no page's. */
export function faultForWorker({ text, covers }: HostPolicy): string | undefined {
  return covers(WORKER) ? policiesIn(text).flatMap((policy) => unmet(policy, WORKER_NEEDS))[0] : undefined;
}

function headersIn(text: string): string[] {
  const live = text.replace(/^\s*#.*|<!--[\s\S]*?-->/gm, "").replace(/\\\r?\n/g, " ");
  return Array.from(live.matchAll(HEADER), ([, ...forms]) => forms.find(Boolean) ?? "");
}

/** In `_headers`, a line that is not indented gives the paths for the lines below it. */
function rulesIn(file: string, text: string): HostPolicy[] {
  return text.split(/^(?=\/|https?:)/m).flatMap((rule) => {
    const glob = (rule.split(/\s/, 1)[0] as string).replace(/^https?:\/\/[^/]*/, "");
    const literal = glob.replace(/[.+?^${}()|[\]\\]/g, "\\$&");
    const pattern = RegExp(`^${literal.replaceAll("*", ".*").replace(/:\w+/g, "[^/]+")}$`);
    const covers = (path: string): boolean =>
      [path, path.replace(/(index)?\.html$/, "")].some((address) => pattern.test(`/${address}`));
    return headersIn(rule).map((text) => ({ file, text, covers }));
  });
}

/** Where a file's own rules are not understood, a policy is taken to cover all of the file's folder. */
export async function hostPolicies(folder: Folder): Promise<HostPolicy[]> {
  const files = [
    ...folder.matching(HOST_FILES).map(({ path }) => path),
    ...PROJECT_FILES.flatMap((name) => [name, `../${name}`]),
  ];
  const policies: HostPolicy[] = [];
  for (const file of files) {
    const text = String((await folder.readIfThere(file)) ?? "");
    const home = file.replace(/^\.\.\/|[^/]*$/g, "");
    const covers = (path: string): boolean => path.startsWith(home);
    policies.push(
      ...(file === "_headers"
        ? rulesIn(file, text)
        : headersIn(text).map((text) => ({ file, text, covers }))),
    );
  }
  return policies;
}
