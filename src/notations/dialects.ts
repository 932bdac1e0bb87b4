// Rewrites, line for line, what MkDocs, Documenter, Pandoc and Quarto add to Markdown as what our commentary has.
import { readAttributes } from "./attributes.ts";
import type { Fence } from "./fences.ts";

/** A box round some lines. One that has a `closer` ends there, and any other where its indent does. */
interface Box {
  readonly indent: number;
  /** What takes the place of the line that opens it. A division that is only a class for a style sheet has none. */
  readonly header?: string;
  readonly closer?: string;
}

const alertKinds = [
  ["TIP", /tip|hint|success|exercise/i],
  ["WARNING", /warn|attention/i],
  ["CAUTION", /caution|danger|error|fail|bug/i],
  ["IMPORTANT", /important/i],
] as const;
const bodyIndent = 4;
const deepest = 20;
const longestHeader = 500;
/** Documenter fills these in, or hides them. */
const generated = /^@(meta|setup|eval|index|contents|autodocs|raw)\b/;

export function inCommonMarkdown(lines: readonly string[], firstLine: number, fences: readonly Fence[]): string[] {
  const plain = [...lines];
  const isCode: boolean[] = lines.map(() => false);
  for (const { line, lastLine, marker, info } of fences) {
    const [start, end] = [line - firstLine, lastLine - firstLine + 1];
    const opening = plain[start] ?? "";
    plain[start] = opening.slice(0, opening.indexOf(marker) + marker.length) + languageIn(info);
    isCode.fill(true, start, end);
    if (generated.test(info)) plain.fill("", start, end);
  }
  return withBoxesQuoted(
    plain.map((line, at) => (isCode[at] ? line : withoutDocumenterLinks(line))),
    isCode,
  );
}

function languageIn(info: string): string {
  if (/^(@example|@repl|@docs|jldoctest|julia-repl)\b/.test(info)) return "julia";
  const attributes = readAttributes(info);
  return attributes ? (attributes.classes[0] ?? "") : info;
}

/** `[text](@id name)` marks a place and `[text](@ref name)` leads to one that only Documenter knows. */
function withoutDocumenterLinks(line: string): string {
  return line.includes("](@") ? line.replace(/\[([^[\]]{1,300})\]\(@(?:id|ref|extref)\b[^()]{0,200}\)/g, "$1") : line;
}

function withBoxesQuoted(lines: readonly string[], isCode: readonly boolean[]): string[] {
  const boxes: Box[] = [];
  const result = lines.map(() => "");
  let blanksFrom = 0;
  for (const [at, whole] of lines.entries()) {
    const text = whole.trim();
    if (text === "") continue;
    const line = boxes.length > 0 ? whole.replace(/^\t/, " ".repeat(bodyIndent)) : whole;
    const indent = line.length - line.trimStart().length;
    const left = boxes.findIndex((box) => !box.closer && indent < box.indent + bodyIndent);
    if (left >= 0) boxes.length = left;
    // Blank lines belong only to the boxes that go on after them.
    result.fill(quoted("", boxes).trimEnd(), blanksFrom, at);
    blanksFrom = at + 1;

    const closer = isCode[at] ? undefined : boxes.at(-1)?.closer;
    const opened = isCode[at] || boxes.length >= deepest ? undefined : boxOpenedBy(text, indent);
    if (closer && text.startsWith(closer) && /^[:/]+$/.test(text)) {
      boxes.pop();
      result[at] = quoted("", boxes).trimEnd();
    } else if (opened) {
      result[at] = quoted(opened.header ? `${" ".repeat(indent)}> ${opened.header}` : "", boxes).trimEnd();
      boxes.push(opened);
    } else result[at] = quoted(line, boxes);
  }
  return result;
}

function boxOpenedBy(text: string, indent: number): Box | undefined {
  if (/^: {1,3}\S/.test(text)) return { indent, header: text.slice(1).trimStart() };
  if (text.length > longestHeader) return undefined;
  const [, word, title] = /^(?:!!!|\?\?\?\+?) +([\w-]+)(?: [\w -]{0,40})?(?:"(.*)")?$/.exec(text) ?? [];
  if (word) return { indent, header: alert(word, title) };
  const tab = /^===[+!]? +"(.*)"$/.exec(text)?.[1];
  if (tab) return { indent, header: alert("note", tab) };
  const [, slashes, name, caption] = /^(\/{3,}) +([a-z][\w-]*)(?: *\|(.*))?$/.exec(text) ?? [];
  if (name) return { indent, header: alert(name, caption?.trim()), closer: slashes };
  if (!/^:{3,} *[{\w]/.test(text)) return undefined;
  const kind = /\b(note|tip|info|warning|caution|danger|important)\b/.exec(text)?.[1];
  return { indent, header: kind && alert(kind, /title="([^"]*)"/.exec(text)?.[1]), closer: ":::" };
}

function alert(word: string, title: string | undefined): string {
  const kind = alertKinds.find(([, words]) => words.test(word))?.[0] ?? "NOTE";
  return `[!${kind}] ${title || word.charAt(0).toUpperCase() + word.slice(1).replaceAll("-", " ")}`;
}

/** Trades the indent of each box that a line is in for the mark of a quotation. */
function quoted(line: string, boxes: readonly Box[]): string {
  let marks = "";
  let used = 0;
  for (const { indent, closer } of boxes.filter(({ header }) => header)) {
    marks += `${" ".repeat(Math.max(0, indent - used))}> `;
    used = indent + (closer ? 0 : bodyIndent);
  }
  return marks + line.slice(Math.min(used, line.length - line.trimStart().length));
}
