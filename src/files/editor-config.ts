// What `.editorconfig` files say of line ends.
import { dirname, join } from "node:path";
import { remember } from "../model/collections.ts";
import { nameIn } from "../model/text.ts";
import { foldersUpFrom } from "./paths.ts";
import type { SourceFiles } from "./source-files.ts";

interface Config {
  readonly isRoot: boolean;
  /** The sections that set `end_of_line`, in order. */
  readonly rules: readonly { readonly glob: string; readonly value: string }[];
}

/** The specification lets a reader ignore longer ones. */
const longestGlob = 1_024;

/** `generated` are files that the web itself writes. Its code must not depend on whether they are there yet. */
export function crlfChooser(files: SourceFiles, generated: ReadonlySet<string>): (path: string) => boolean {
  const configs = new Map<string, Config>();
  const configIn = (folder: string): Config => {
    const file = join(folder, ".editorconfig");
    if (!files.reaches(folder)) return { isRoot: true, rules: [] };
    return parse(generated.has(file) || !files.stat(file) ? "" : (files.readSettings(file, []) ?? ""));
  };
  return (path) => {
    for (const folder of foldersUpFrom(dirname(path))) {
      const { isRoot, rules } = remember(configs, folder, () => configIn(folder));
      const rule = rules.findLast(({ glob }) => matches(glob, `/${nameIn(folder, path)}`));
      if (rule || isRoot) return rule?.value === "crlf";
    }
    return false;
  };
}

function parse(text: string): Config {
  const rules: { glob: string; value: string }[] = [];
  let isRoot = false;
  let glob: string | undefined;
  for (const line of text.split("\n").map((each) => each.trim())) {
    const [key, value = ""] = line.split("=").map((part) => part.trim().toLowerCase());
    if (line.startsWith("[") && line.endsWith("]")) glob = line.slice(1, -1);
    else if (glob === undefined) isRoot ||= key === "root" && value === "true";
    else if (key === "end_of_line" && glob.length <= longestGlob) rules.push({ glob, value });
  }
  return { isRoot, rules };
}

const globPart = /\/\*\*(?=\/)|\*\*|\{[+-]?\d+\.\.[+-]?\d+\}|\[[^\]/]+\]|\\.|./gs;

/** Follows all the ways of matching at once, as places in the path, so that no glob can take long. */
function matches(glob: string, path: string): boolean {
  const whole = glob.includes("/") ? glob.replace(/^\/?/, "/") : `/**/${glob}`;
  const choices: { readonly from: number[]; readonly ends: number[] }[] = [];
  let places = [0];
  for (const part of whole.match(globPart) ?? []) {
    const choice = choices.at(-1);
    if (part === "{") choices.push({ from: places, ends: [] });
    else if (choice && part === ",") {
      choice.ends.push(...places);
      places = choice.from;
    } else if (choice && part === "}") places = [...new Set([...(choices.pop()?.ends ?? []), ...places])];
    else places = [...new Set(places.flatMap((at) => lengthsOf(part, path.slice(at)).map((length) => at + length)))];
  }
  return choices.length === 0 && places.includes(path.length);
}

/** How many of the first characters of `rest` one part of a glob can stand for. */
function lengthsOf(part: string, rest: string): number[] {
  const upTo = (most: number): number[] => Array.from({ length: most + 1 }, (_, length) => length);
  if (part === "**") return upTo(rest.length);
  if (part === "/**") return rest.startsWith("/") ? upTo(rest.length) : [];
  if (part === "*") return upTo(rest.search(/\/|$/));
  if (part.startsWith("{")) {
    const [least = 0, most = 0] = part.slice(1, -1).split("..").map(Number);
    const [digits = ""] = /^-?\d+/.exec(rest) ?? [];
    return digits && Number(digits) >= least && Number(digits) <= most ? [digits.length] : [];
  }
  const next = rest.charAt(0);
  if (part !== "?" && !/^\[./.test(part)) return next === part.at(-1) ? [1] : [];
  return next !== "" && next !== "/" && (part === "?" || isInSet(part.slice(1, -1), next)) ? [1] : [];
}

function isInSet(set: string, character: string): boolean {
  const ranges = [...set.replace(/^!/, "").matchAll(/(.)(?:-(.))?/g)];
  return set.startsWith("!") !== ranges.some(([, from = "", to = from]) => from <= character && character <= to);
}
