// What holds throughout an Org document, and so is gathered before any of it is converted.
import type { Conversion } from "../converter.ts";
import { endOf } from "../lines.ts";
import type { Inline } from "../spans.ts";
import { anchorName } from "../writer.ts";
import {
  isHeading,
  opensVerbatim,
  parseHeading,
  parseKeyword,
  parseProperty,
  statesFrom,
  unquotedLines,
} from "./syntax.ts";

export interface OrgDocument extends Conversion {
  /** The last value of each `#+KEY:`, by keys in lower case. */
  readonly keywords: ReadonlyMap<string, string>;
  readonly states: ReadonlySet<string>;
  /** Of `#+MACRO:` and `#+LINK:`. */
  readonly macros: ReadonlyMap<string, string>;
  readonly linkAbbreviations: ReadonlyMap<string, string>;
  readonly footnotes: ReadonlyMap<string, string>;
  /** By `targetKey`, what links can lead to: the text to show for each. */
  readonly targets: ReadonlyMap<string, string>;
  /** The keys of the headings that some link names by their text. Only those get a label. */
  readonly linked: ReadonlySet<string>;
  /** Of the footnotes that have been cited, by label. */
  readonly cues: Map<string, Inline>;
  readonly includedFiles: Set<string>;
  /** How many characters macros may still add. */
  macroBudget: number;
}

export const footnoteDefinition = /^\[fn:([\p{L}\p{N}_-]+)\]/u;
export const target = /<<<?([^\s<>](?:[^\n<>]{0,200}[^\s<>])?)>>>?/;

/** Links find their targets whatever the letter case and spacing. */
export function targetKey(text: string): string {
  return anchorName(text.trim().replace(/\s+/g, "-").toLowerCase());
}

/** A footnote runs up to the next one, a heading or two blank lines. */
export function endOfFootnote(lines: readonly string[], start: number): number {
  let blanks = 0;
  return endOf(lines, start + 1, (line) => {
    blanks = line.trim() === "" ? blanks + 1 : 0;
    return blanks < 2 && !isHeading(line) && !footnoteDefinition.test(line);
  });
}

export function surveyed(conversion: Conversion): OrgDocument {
  const lines = conversion.all.flatMap(({ text }) => [...withoutVerbatim(text.split("\n")), "", ""]);
  const keywords = lines.flatMap((line) => [parseKeyword(line)].filter((pair) => pair !== undefined));
  const states = statesFrom(keywords);
  const definitionsOf = (kind: string): Map<string, string> =>
    new Map(keywords.filter(([key]) => key === kind).map(([, value]) => splitFirstWord(value)));

  const footnotes = new Map<string, string>();
  const targets = new Map<string, string>();
  let title = "";
  for (const [at, line] of lines.entries()) {
    const [cue, label] = footnoteDefinition.exec(line) ?? [];
    if (cue && label)
      footnotes.set(label, lines.slice(at, endOfFootnote(lines, at)).join("\n").slice(cue.length).trim());
    if (isHeading(line)) {
      title = parseHeading(line, states).title;
      targets.set(targetKey(title), title);
    }
    const [key, value = ""] = parseProperty(line) ?? parseKeyword(line) ?? [];
    if (key === "custom_id" || key === "id") targets.set(targetKey(value), title);
    else if (key === "name") targets.set(targetKey(value), value);
    for (const [, name = ""] of line.matchAll(new RegExp(target, "g"))) targets.set(targetKey(name), name);
  }
  const links = lines.join("\n").matchAll(/\[\[(?:file:[^\][:]{0,200}::)?\*?([^\][]{1,500})\]/g);
  return {
    ...conversion,
    keywords: new Map(keywords),
    states,
    macros: definitionsOf("macro"),
    linkAbbreviations: definitionsOf("link"),
    footnotes,
    targets,
    linked: new Set(Array.from(links, ([, text = ""]) => targetKey(text))),
    cues: new Map(),
    includedFiles: new Set(),
    macroBudget: 1_000_000,
  };
}

function splitFirstWord(text: string): [string, string] {
  const [word = ""] = text.split(/\s/, 1);
  return [word.toLowerCase(), text.slice(word.length).trim()];
}

function withoutVerbatim(lines: readonly string[]): string[] {
  return Array.from(unquotedLines(lines), (at) => lines[at] ?? "").filter((line) => !opensVerbatim(line));
}
