// Finds the subtrees of an Org document, their properties, and the source blocks in them.
import { asWarning, type Diagnostic, warning } from "../../model/diagnostic.ts";
import { endOf } from "../../prose/lines.ts";
import {
  closingLines,
  commentLine,
  type Heading,
  isHeading,
  parseBlockStart,
  parseHeading,
  parseKeyword,
  parseProperty,
  planningLine,
  statesFrom,
  unquotedLines,
} from "../../prose/org/syntax.ts";
import { splitLines } from "../common/fences.ts";
import type { Source } from "../reader.ts";

type Pair = readonly [key: string, value: string];

/** The text under one heading, or above them all. */
export interface Subtree {
  readonly heading?: Heading;
  /** The index of its first line. */
  readonly start: number;
  /** Its own and those that it inherits, by keys in lower case. Only header arguments are inherited. */
  readonly properties: ReadonlyMap<string, string>;
  readonly isCommented: boolean;
  readonly isArchived: boolean;
  readonly isExported: boolean;
}

export interface SourceBlock {
  /** The indexes of its `#+begin_src` and `#+end_src` lines. */
  readonly start: number;
  readonly end: number;
  readonly subtree: Subtree;
  /** Its place among the blocks under its heading, counted from 1. */
  readonly ordinal: number;
  readonly language: string;
  /** Such as `-n -r`. */
  readonly switches: string;
  readonly name?: string;
  /** Its own header arguments, weakest first. */
  readonly headers: readonly string[];
}

export interface OrgOutline {
  readonly lines: readonly string[];
  readonly keywords: readonly Pair[];
  readonly subtrees: readonly Subtree[];
  readonly blocks: readonly SourceBlock[];
}

const blockSwitch = /-l "[^"]+"|-[ikr]|[-+]n(?: *\d+)?/.source;
const blockParameters = new RegExp(`^(?<language>\\S*)(?<switches>(?: +(?:${blockSwitch}))*)(?<header>.*)`, "s");
/** The keywords that belong to the element below them. */
const affiliated = /^(name|headers?|caption|plot|results?|attr_.*|label|srcname|source|tblname|data|resname)$/;

export function readOutline(source: Source, diagnostics: Diagnostic[]): OrgOutline {
  const lines = splitLines(source.text);
  const closings = closingLines(lines);
  const keywords = keywordsIn(source, diagnostics, new Set([source.file]));
  const states = statesFrom(keywords);
  const excluded = keywords.findLast(([key]) => /^(export_)?exclude_tags$/.test(key))?.[1].split(/\s+/) ?? ["noexport"];
  const ownProperties = (at: number): Pair[] =>
    lines[at]?.trim().toLowerCase() === ":properties:"
      ? lines
          .slice(at + 1, closings.get(at) ?? at)
          .map(parseProperty)
          .filter((pair) => pair !== undefined)
      : [];

  const topDrawer = ownProperties(endOf(lines, 0, (line) => commentLine.test(line)));
  const properties = withOwn(fileProperties(keywords), topDrawer);
  const top: Subtree = { start: 0, properties, isCommented: false, isArchived: false, isExported: true };
  const subtrees = [top];
  const ancestors: Subtree[] = [];
  const blocks: SourceBlock[] = [];
  for (const at of unquotedLines(lines, closings)) {
    const line = lines[at] ?? "";
    if (isHeading(line)) {
      const heading = parseHeading(line, states);
      while ((ancestors.at(-1)?.heading?.level ?? 0) >= heading.level) ancestors.pop();
      const parent = ancestors.at(-1) ?? top;
      const subtree: Subtree = {
        heading,
        start: at,
        properties: withOwn(parent.properties, ownProperties(at + (planningLine.test(lines[at + 1] ?? "") ? 2 : 1))),
        isCommented: parent.isCommented || /^COMMENT( |$)/.test(heading.title),
        isArchived: parent.isArchived || heading.tags.includes("ARCHIVE"),
        isExported: parent.isExported && !heading.tags.some((tag) => excluded.includes(tag)),
      };
      ancestors.push(subtree);
      subtrees.push(subtree);
    }
    const opening = parseBlockStart(line);
    if (opening?.kind !== "src") continue;
    const [end, subtree = top] = [closings.get(at), subtrees.at(-1)];
    if (end === undefined) {
      const hint = "end it with #+end_src, and put a comma before any line of it that starts with *";
      const position = { file: source.file, line: source.firstLine + at };
      diagnostics.push(warning("this block is never closed, so it is not code", position, hint));
      continue;
    }
    const { language = "", switches = "", header = "" } = blockParameters.exec(opening.parameters)?.groups ?? {};
    const above = keywordsAbove(lines, at);
    const previous = blocks.at(-1);
    const ordinal = previous?.subtree === subtree ? previous.ordinal + 1 : 1;
    const name = above.find(([key]) => key === "name")?.[1] || undefined;
    const headers = [header, ...above.flatMap(([key, value]) => (/^headers?$/.test(key) ? value : []))];
    blocks.push({ start: at, end, subtree, ordinal, language, switches, name, headers });
  }
  return { lines, keywords, subtrees, blocks };
}

/** Nearest first. */
function keywordsAbove(lines: readonly string[], start: number): Pair[] {
  const found: Pair[] = [];
  for (let at = start - 1; ; at--) {
    const keyword = parseKeyword(lines[at] ?? "");
    if (!keyword || !affiliated.test(keyword[0])) return found;
    found.push(keyword);
  }
}

/** With those of each `#+SETUPFILE:` in its place. One on the network is not fetched. */
function keywordsIn(source: Source, diagnostics: Diagnostic[], seen: Set<string>): Pair[] {
  const lines = splitLines(source.text);
  return [...unquotedLines(lines)].flatMap((at) => {
    const keyword = parseKeyword(lines[at] ?? "");
    if (keyword?.[0] !== "setupfile") return keyword ? [keyword] : [];
    const path = keyword[1].replace(/^"(.*)"$/, "$1");
    if (/^\w+:\/\//.test(path)) return [];
    const faults: Diagnostic[] = [];
    const setup = source.include?.(path, { file: source.file, line: source.firstLine + at }, faults);
    for (const fault of faults) diagnostics.push(asWarning(fault));
    if (!setup || seen.has(setup.file)) return [];
    return keywordsIn(setup, diagnostics, seen.add(setup.file));
  });
}

/** A later `#+PROPERTY: key` replaces an earlier one, and `key+` adds to it. */
function fileProperties(keywords: readonly Pair[]): Map<string, string> {
  const properties = new Map<string, string>();
  for (const [keyword, text] of keywords) {
    const [, key, value] = (keyword === "property" && /^(\S+)\s+(.*)/.exec(text)) || [];
    if (key && value) setProperty(properties, key.toLowerCase(), value);
  }
  return properties;
}

/** In a drawer, the first plain value of a key counts, and every addition to it wherever that stands. */
function withOwn(inherited: ReadonlyMap<string, string>, own: readonly Pair[]): ReadonlyMap<string, string> {
  const properties = new Map([...inherited].filter(([key]) => key.startsWith("header-args")));
  for (const [key, value] of own.toReversed()) if (!key.endsWith("+")) properties.set(key, value);
  for (const [key, value] of own) if (key.endsWith("+")) setProperty(properties, key, value);
  return properties;
}

/** `header-args:C++` is both the property of C++ blocks and, to Org, an addition to that of `C+`. */
function setProperty(properties: Map<string, string>, key: string, value: string): void {
  const isAddition = key.endsWith("+") && !key.endsWith(":c++");
  const base = isAddition ? key.slice(0, -1) : key;
  properties.set(base, isAddition ? `${properties.get(base) ?? ""} ${value}` : value);
}
