// Reads literate Haskell and literate Ruby, whose code follows a `>` or stands in a `code` environment.
import { type Diagnostic, error } from "../model/diagnostic.ts";
import { usualRules } from "../model/rules.ts";
import { withoutTabs } from "../prose/lines.ts";
import { guessMarkup } from "./common/guess.ts";
import { numberedLines, Paragraphs } from "./common/paragraphs.ts";
import { programTarget } from "./common/roots.ts";
import { addInOrder, type SortedLine } from "./common/sorted-lines.ts";
import type { Reading, Source } from "./reader.ts";

const opens = (text: string): boolean => text.trim() === "\\begin{code}";

export function readBird(source: Source): Reading {
  const isRuby = /\.lrb$/i.test(source.file) || source.language?.toLowerCase() === "ruby";
  const language = isRuby ? "ruby" : (source.language ?? "haskell");
  const paragraphs = new Paragraphs(source);
  const diagnostics: Diagnostic[] = [];
  addInOrder(isRuby ? sortRuby(source) : sortHaskell(source, diagnostics), paragraphs);
  if (!isRuby && source.alone && paragraphs.chunks.length === 0) {
    const hint = "start each line of code with >, or put it between \\begin{code} and \\end{code}";
    diagnostics.push(error("there is no code in this file", { file: source.file }, hint));
  }
  const target = programTarget(source, language);
  return { language, target, rules: usualRules, paragraphs: paragraphs.finish(guessMarkup), diagnostics };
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
