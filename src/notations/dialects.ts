// Rewrites, line for line, what MkDocs, Documenter, Pandoc and Quarto add to Markdown as what our commentary has.
import { readAttributes } from "./attributes.ts";
import type { Fence } from "./fences.ts";

/** A box round some lines. One that has a `closer` ends there, and any other where its indent does. */
interface Box {
  readonly indent: number;
  readonly closer?: string;
  /** A Pandoc division may be no more than a class for a style sheet. */
  readonly isAlert: boolean;
}

const alertKinds = [
  ["TIP", /tip|hint|success|exercise/],
  ["WARNING", /warn|attention/],
  ["CAUTION", /caution|danger|error|fail|bug/],
  ["IMPORTANT", /important/],
] as const;
const bodyIndent = 4;
const deepest = 20;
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
  const boxes: Box[] = [];
  return plain.map((line, at) => (isCode[at] ? boxed(line, boxes) : proseLine(line, boxes)));
}

function languageIn(info: string): string {
  if (/^(@example|@repl|@docs|jldoctest)\b/.test(info)) return "julia";
  const attributes = readAttributes(info);
  return attributes ? (attributes.classes[0] ?? "") : info;
}

function proseLine(whole: string, boxes: Box[]): string {
  const line = whole.replace(/^\t+/, (tabs) => " ".repeat(bodyIndent * tabs.length));
  const text = line.trim();
  const indent = line.length - line.trimStart().length;
  const closer = boxes.at(-1)?.closer;
  if (closer && text.startsWith(closer) && /^[:/]+$/.test(text)) {
    boxes.pop();
    return boxed("", boxes);
  }
  const opened = boxes.length < deepest ? boxOpenedBy(text) : undefined;
  if (!opened) return boxed(withoutDocumenterLinks(line), boxes);
  const { kind, title, ...box } = opened;
  const alert = alertKinds.find(([, words]) => words.test(kind))?.[0] ?? "NOTE";
  const header = boxed(" ".repeat(indent) + (box.isAlert ? `> [!${alert}] ${title}` : ""), boxes);
  boxes.push({ ...box, indent });
  return header.trimEnd();
}

function boxOpenedBy(text: string): (Omit<Box, "indent"> & { kind: string; title: string }) | undefined {
  const [, word, quoted] = /^(?:!!!|\?\?\?\+?) +([\w-]+)(?:[\w -]*"(.*)"|[\w -]{0,40})$/.exec(text.slice(0, 500)) ?? [];
  if (word) return { kind: word.toLowerCase(), title: quoted ?? titled(word), isAlert: true };
  const tab = /^===[+!]? +"(.*)"$/.exec(text)?.[1];
  if (tab) return { kind: "", title: tab, isAlert: true };
  const [, slashes, name, title] = /^(\/{3,}) +([a-z][\w-]*)(?: *\|(.*))?$/.exec(text) ?? [];
  if (name) return { kind: name, title: title?.trim() || titled(name), closer: slashes, isAlert: true };
  if (!/^:{3,} *[{\w]/.test(text)) return undefined;
  const kind = /\b(note|tip|info|warning|caution|danger|important)\b/.exec(text)?.[1];
  return { kind: kind ?? "", title: /title="([^"]*)"/.exec(text)?.[1] ?? "", closer: ":::", isAlert: Boolean(kind) };
}

function titled(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1).replaceAll("-", " ");
}

/** Quotes a line once for each box that it is in, having closed those whose indent it lacks. */
function boxed(line: string, boxes: Box[]): string {
  if (boxes.length === 0) return line;
  const spaced = line.replace(/^\t/, " ".repeat(bodyIndent));
  const indent = spaced.trim() === "" ? Infinity : spaced.length - spaced.trimStart().length;
  const left = boxes.findIndex((box) => !box.closer && indent < box.indent + bodyIndent);
  if (left >= 0) boxes.length = left;
  let marks = "";
  let used = 0;
  for (const box of boxes.filter(({ isAlert }) => isAlert)) {
    marks += `${" ".repeat(Math.max(0, box.indent - used))}> `;
    used = box.indent + (box.closer ? 0 : bodyIndent);
  }
  return marks + spaced.slice(Math.min(used, indent));
}

/** `[text](@id name)` marks a place and `[text](@ref name)` leads to one that only Documenter knows. */
function withoutDocumenterLinks(line: string): string {
  return line.includes("](@") ? line.replace(/\[([^[\]]{1,300})\]\(@(?:id|ref|extref)\b[^()]{0,200}\)/g, "$1") : line;
}
