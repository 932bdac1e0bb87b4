// Reads Nim's `#? literate` filter: Markdown whose indented lines are the program.
import { type Diagnostic, warning } from "../model/diagnostic.ts";
import { usualRules } from "../model/rules.ts";
import { numberedLines, Paragraphs } from "./common/paragraphs.ts";
import { programTarget } from "./common/roots.ts";
import { addInOrder, type SortedLine } from "./common/sorted-lines.ts";
import type { Notation, Reading, Source } from "./reader.ts";

export const nim: Notation = { name: "nim", read: readNim, signature: /^\s{0,80}#\? *literate\b/ };

const leastIndent = 4;
const styles = ["#", "##", "#[", "##["];

function readNim(source: Source): Reading {
  const paragraphs = new Paragraphs(source);
  const diagnostics: Diagnostic[] = [];
  const warn = (line: number, message: string, hint: string): void => {
    diagnostics.push(warning(message, paragraphs.at(line), hint));
  };
  const lines = numberedLines(source);
  const filter = lines.find(([text]) => text.trim() !== "");
  const style = /^#\? *literate *\( *(?:style *= *)?"([^"]*)"/.exec(filter?.[0] ?? "")?.[1];
  if (filter && style && !styles.includes(style)) {
    warn(filter[1], `unknown style "${style}": the prose is left out of the code`, `use ${styles.join(", ")}`);
  }

  let width: number | undefined;
  const sorted = lines.map(([text, line]): SortedLine => {
    if (line === filter?.[1] && text.startsWith("#?")) return { line, unshown: "" };
    if (text.trim() === "") return { line, prose: "", unshown: "" };
    if (text.startsWith("\t")) return { line, code: text.slice(1), offset: 1 };
    const spaces = text.search(/[^ ]/);
    if (spaces < leastIndent) return { line, prose: text, unshown: "" };
    width ??= spaces;
    if (spaces < width) warn(line, "this code is indented less than the first", `indent it by ${width} spaces`);
    const offset = Math.min(spaces, width);
    return { line, code: text.slice(offset), offset };
  });
  addInOrder(style && styles.includes(style) ? withComments(sorted, style, warn) : sorted, paragraphs);
  const target = programTarget(source, "nim");
  return { language: "nim", target, rules: usualRules, paragraphs: paragraphs.finish(() => "markdown"), diagnostics };
}

/** Tangles each run of prose as a comment. A block comment takes the blank lines on either side for its brackets. */
function withComments(
  lines: readonly SortedLine[],
  style: string,
  warn: (line: number, message: string, hint: string) => void,
): SortedLine[] {
  const hashes = style.replace("[", "");
  const comments = new Map<number, string>();
  const isBlank = (at: number): boolean => lines[at]?.prose === "";
  for (const [first, last] of runsOfProse(lines)) {
    const texts = lines.slice(first, last + 1).map(({ prose = "" }) => prose);
    const standsApart = isBlank(first - 1) && isBlank(last + 1);
    const touching = [first - 1, last + 1].map((at) => lines[at]).find((next) => next?.code !== undefined);
    if (touching) warn(touching.line, "a line of code touches prose", "put a blank line between them");
    // Brackets in the prose would end the comment early, or never.
    const isBlock = style !== hashes && standsApart && !texts.some((text) => /#\[|\]#/.test(text));
    for (const [at, text] of texts.entries()) comments.set(first + at, isBlock || !text ? text : `${hashes} ${text}`);
    if (isBlock) comments.set(first - 1, style).set(last + 1, `]${hashes}`);
  }
  return lines.map((line, at) => (comments.has(at) ? { ...line, unshown: comments.get(at) } : line));
}

/** The first and last line of each. Paragraphs one line apart are one run, as that line can hold only one bracket. */
function runsOfProse(lines: readonly SortedLine[]): [first: number, last: number][] {
  const runs: [number, number][] = [];
  for (const [at, { prose }] of lines.entries()) {
    if (!prose) continue;
    const run = runs.at(-1);
    if (run && (run[1] === at - 1 || (run[1] === at - 2 && lines[at - 1]?.prose === ""))) run[1] = at;
    else runs.push([at, at]);
  }
  return runs;
}
