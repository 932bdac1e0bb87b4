// Reads literate Haskell and literate Ruby, whose code follows a `>` or stands in a `code` environment.
import { type Diagnostic, error } from "../model/diagnostic.ts";
import { usualRules } from "../model/rules.ts";
import type { Paragraph } from "../model/web.ts";
import { withoutTabs } from "../prose/lines.ts";
import { withoutRawLatex } from "./common/dialects/raw-latex.ts";
import { frontMatterOf } from "./common/front-matter.ts";
import { guessMarkupWarily } from "./common/guess.ts";
import { numberedLines, Paragraphs } from "./common/paragraphs.ts";
import { programTarget } from "./common/roots.ts";
import { addInOrder, type SortedLine } from "./common/sorted-lines.ts";
import { readMarkdownUnlit } from "./markdown-unlit.ts";
import type { Notation, Reading, Source } from "./reader.ts";

export const bird: Notation = { name: "bird", read: readBird, fileName: /\.(lhs|lrb)$/i };

const opens = (text: string): boolean => text.trim() === "\\begin{code}";

function readBird(source: Source): Reading {
  const isRuby = /\.lrb$/i.test(source.file) || source.language?.toLowerCase() === "ruby";
  const language = isRuby ? "ruby" : (source.language ?? "haskell");
  const target = programTarget(source, language);
  const fenced = isRuby ? undefined : readMarkdownUnlit(source);
  if (fenced) return { ...fenced, language, target };

  const gathered = new Paragraphs(source);
  const diagnostics: Diagnostic[] = [];
  const sorted = isRuby ? sortRuby(source) : sortHaskell(source, diagnostics);
  const commented = commentedLines(sorted);
  // Opening lines of `%` are more often comments here than Pandoc's title block.
  const { length, metadata } = frontMatterOf(source.text.startsWith("---") ? source.text : "");
  const isUnshown = ({ line, prose }: SortedLine): boolean =>
    prose !== undefined && (commented.has(line) || line < source.firstLine + length);
  addInOrder(
    sorted.map((each) => (isUnshown(each) ? { ...each, prose: "" } : each)),
    gathered,
  );
  for (const chunk of gathered.chunks) if (commented.has(chunk.position.line)) chunk.hidden = true;
  const paragraphs = gathered.finish(guessMarkupWarily).map(withPlainMarkdown);
  return { title: metadata.get("title"), metadata, language, target, rules: usualRules, paragraphs, diagnostics };
}

/** The lines of each `comment` environment, in which authors put the code that they don't want printed. */
function commentedLines(sorted: readonly SortedLine[]): Set<number> {
  const lines = new Set<number>();
  let opened: number | undefined;
  for (const { line, prose } of sorted) {
    if (prose?.trim() === "\\begin{comment}") opened ??= line;
    if (prose?.trim() !== "\\end{comment}" || opened === undefined) continue;
    for (; opened <= line; opened++) lines.add(opened);
    opened = undefined;
  }
  return lines;
}

function withPlainMarkdown(paragraph: Paragraph): Paragraph {
  const { commentary } = paragraph;
  if (commentary?.markup !== "markdown") return paragraph;
  return { ...paragraph, commentary: { ...commentary, text: withoutRawLatex(commentary.text) } };
}

/** As GHC's `unlit` does: every line keeps its number. */
function sortHaskell(source: Source, diagnostics: Diagnostic[]): SortedLine[] {
  const { file } = source;
  let opened: number | undefined;
  let previous = "blank";
  const sorted = numberedLines(source).map(([text, line]): SortedLine => {
    if (opened !== undefined) {
      if (!text.startsWith("\\end{code}")) return { line, code: text };
      opened = undefined;
      return { line, unshown: "" };
    }
    const kind = haskellKind(text);
    if ((kind === "track" && previous === "prose") || (kind === "prose" && previous === "track")) {
      const position = { file, line: kind === "track" ? line : line - 1 };
      diagnostics.push(error("a line of code touches prose", position, "put a blank line between them"));
    }
    previous = kind;
    if (kind === "track") return { line, code: withoutTabs(` ${text.slice(1)}`) };
    if (kind === "opening") opened = line;
    if (kind === "opening" || text.startsWith("#!")) return { line, unshown: "" };
    if (kind !== "hash") return { line, prose: text, unshown: "" };
    return directive.test(text) ? { line, code: text } : { line, prose: text, unshown: text };
  });
  if (opened !== undefined) {
    const hint = "end it with \\end{code} in the first column";
    diagnostics.push(error("this \\begin{code} is never closed", { file, line: opened }, hint));
  }
  return sorted;
}

const directive = /^#[ \t]*(?:if|ifn?def|elif|else|endif|include|define|undef|error|warning|line|pragma|\d+ ")\b/;

function haskellKind(text: string): "track" | "hash" | "opening" | "blank" | "prose" {
  if (text.startsWith(">")) return "track";
  if (text.startsWith("#")) return "hash";
  if (opens(text)) return "opening";
  return text.trim() === "" ? "blank" : "prose";
}

function sortRuby(source: Source): SortedLine[] {
  let isInCode = false;
  return numberedLines(source).map(([text, line]): SortedLine => {
    if (isInCode ? text.trim() === "\\end{code}" : opens(text)) {
      isInCode = !isInCode;
      return { line };
    }
    const [mark = ""] = /^(?:@@|[ \t]*>+)/.exec(text) ?? [];
    const rest = text.slice(mark.length);
    return isInCode || mark.endsWith(">") ? { line, code: rest, offset: mark.length } : { line, prose: rest };
  });
}
