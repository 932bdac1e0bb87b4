// Rewrites, line for line, what MkDocs, mdBook, Documenter and Pandoc add to Markdown as what our commentary has.
import { readAttributes } from "../attributes.ts";
import type { Fence } from "../fences.ts";
import { withBoxesQuoted } from "./boxes.ts";
import { withCommonSpans } from "./spans.ts";

/** Documenter fills these in, or hides them. */
const generated = /^@(meta|setup|eval|index|contents|autodocs|raw|bibliography)\b/;

export function inCommonMarkdown(lines: readonly string[], firstLine: number, fences: readonly Fence[]): string[] {
  const plain = [...lines];
  const isCode: boolean[] = lines.map(() => false);
  for (const { line, lastLine, marker, info, closed, nested } of fences) {
    const [start, end] = [line - firstLine, lastLine - firstLine + 1];
    if (closed && !nested && /^admonish\b/.test(info)) {
      plain[start] = admonition(info);
      plain[end - 1] = "///";
      continue;
    }
    const opening = plain[start] ?? "";
    plain[start] = opening.slice(0, opening.indexOf(marker) + marker.length) + languageIn(info);
    isCode.fill(true, start, end);
    if (generated.test(info)) plain.fill("", start, end);
  }
  return withBoxesQuoted(withCommonSpans(plain, isCode), isCode);
}

/** mdBook's kind of box is a fence. This is the line that opens MkDocs' kind. */
function admonition(info: string): string {
  const kind = /^admonish +([a-z]+)(?![\w=])/.exec(info)?.[1] ?? "note";
  return `/// ${kind} | ${/title="([^"]{0,200})"/.exec(info)?.[1] ?? ""}`;
}

function languageIn(info: string): string {
  if (/^(@example|@repl|@docs|jldoctest|julia-repl)\b/.test(info)) return "julia";
  const attributes = readAttributes(info);
  return attributes ? (attributes.classes[0] ?? "") : info;
}
