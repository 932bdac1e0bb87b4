// The header arguments of a source block, such as `:tangle x.py`, with those that it inherits. Lisp is never evaluated.
import type { SourceBlock } from "./outline.ts";

export interface HeaderArguments {
  /** By names without their colon. Quoted values are unquoted. */
  readonly values: ReadonlyMap<string, string>;
  /** Of `:var`, with values as they were written. */
  readonly variables: ReadonlyMap<string, string>;
  /** The first argument whose value Emacs would have to compute. */
  readonly lisp?: string;
}

/** The usual way to write a mode, which is Lisp only in form. */
const modeInLisp = /^\(identity +(#o[0-7]+)\)$/;

export function headerArgumentsOf({ subtree, language, headers }: SourceBlock): HeaderArguments {
  const inherited = ["header-args", `header-args:${language.toLowerCase()}`].map((key) => subtree.properties.get(key));
  const written = new Map<string, string>();
  const variables = new Map<string, string>();
  for (const argument of [...inherited, ...headers].flatMap((header) =>
    splitOutsideBrackets(` ${header ?? ""}`, /[ \t]:/y),
  )) {
    const [name = ""] = argument.split(/\s/, 1);
    const value = argument.slice(name.length).trim();
    if (name === "var") for (const [variable, given] of assignmentsIn(value)) moveToEnd(variables, variable, given);
    else written.set(name, name === "tangle-mode" ? value.replace(modeInLisp, "$1") : value);
  }
  const all = [...written, ...[...variables.values()].map((value) => ["var", value] as const)];
  return {
    values: new Map([...written].map(([name, value]) => [name, stringIn(value) ?? value])),
    variables,
    lisp: all.find(([, value]) => /^[(`]/.test(value))?.[0],
  };
}

function moveToEnd(map: Map<string, string>, key: string, value: string): void {
  map.delete(key);
  map.set(key, value);
}

/** Of `a=1 b="x y", c = 3`. */
function assignmentsIn(list: string): [name: string, value: string][] {
  const words = splitOutsideBrackets(list, /[ \t]/y).filter((word) => word !== "");
  const assignments: string[] = [];
  for (const word of words) {
    const isRest = word.startsWith("=") || assignments.at(-1)?.endsWith("=");
    assignments.push(isRest ? (assignments.pop() ?? "") + word : word);
  }
  return assignments.map((text) => [text.split("=", 1)[0] ?? "", text.slice(text.indexOf("=") + 1).replace(/,$/, "")]);
}

/** Cuts at each match of a sticky pattern that is in no string, round brackets or square ones. */
function splitOutsideBrackets(text: string, separator: RegExp): string[] {
  const closings = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: bracket, index } of text.matchAll(/[()[\]]/g)) {
    if ("([".includes(bracket)) open.push(index);
    else if (text[open.at(-1) ?? -1] === (bracket === ")" ? "(" : "[")) closings.set(open.pop() ?? 0, index);
  }
  const quotes = [...text.matchAll(/(?<!\\)"/g)].map(({ index }) => index);
  for (const [nth, quote] of quotes.entries()) closings.set(quote, quotes[nth + 1] ?? quote);

  const pieces: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at = (closings.get(at) ?? at) + 1) {
    separator.lastIndex = at;
    if (!separator.test(text)) continue;
    pieces.push(text.slice(start, at));
    start = separator.lastIndex;
  }
  return [...pieces, text.slice(start)];
}

const escapes: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", s: " ", e: "\x1b", " ": "" };

/** What the Lisp string that opens a value stands for. */
export function stringIn(value: string): string | undefined {
  if (!value.startsWith('"')) return undefined;
  let text = "";
  for (let at = 1; at < value.length; at++) {
    const character = value.charAt(at);
    if (character === '"') return text;
    text += character === "\\" ? (escapes[value.charAt(++at)] ?? value.charAt(at)) : character;
  }
  return undefined;
}
