// Tangles a target of an Inweb web, with what its conventions and its language add.
import type { Piece } from "../../link/linked.ts";
import type { CodeLine } from "../../model/chunk.ts";
import { remember } from "../../model/collections.ts";
import type { Delimiters } from "../../model/conventions.ts";
import { expandTarget } from "../expander.ts";
import type { TangledLine, TangledLines } from "../lines.ts";
import { longestLine, type Shaping, type UseSite } from "../shaping.ts";
import type { Job } from "../tangled.ts";
import { isBlank, withoutAddedIndent } from "../white-space.ts";
import { tangleC } from "./c/index.ts";
import { constantLines, preambleLength } from "./constants.ts";
import { guardsOf, isCLike } from "./dialects.ts";
import { tangleInC } from "./inc/index.ts";
import { Lexer } from "./lexer.ts";
import { withMetadata } from "./metadata.ts";

export function tangleWithFeatures(job: Job): TangledLines {
  const { language } = job.target;
  const shaping = conventionalShaping(language);
  if (language === "inc") return tangleInC(job, shaping);
  return withMetadata((isCLike(language) ? tangleC : tangleOther)(job, shaping), job.linked.web, language);
}

function tangleOther(job: Job, shaping: Shaping): TangledLines {
  const { lines: expanded, linesBefore } = expandTarget(job, shaping);
  const lines = withStringsIntact(expanded, job.target.language);
  const constants = constantLines(job);
  if (constants.length === 0) return lines;
  const above = Math.max(linesBefore("early"), preambleLength(lines.texts, job.target.language));
  const all = lines.slice(0, above);
  all.pushAll(constants);
  all.copy(lines, above, lines.length);
  return all;
}

/** The indent of an expansion must not become part of a string, except in Python, whose docstrings expect it. */
function withStringsIntact(lines: TangledLines, language: string): TangledLines {
  if (language === "python") return lines;
  const lexer = new Lexer(language);
  let opener: TangledLine | undefined;
  [...lines].forEach((line, index) => {
    const { inside } = lexer;
    const text = inside?.enclosure.kind === "string" ? withoutAddedIndent(line, opener) : line.text;
    lexer.skip(text);
    if (lexer.inside !== inside) opener = line;
    lines.texts[index] = text;
  });
  return lines;
}

function conventionalShaping(language: string): Shaping {
  const wrapperOf: Shaping["wrapperOf"] = ({ chunk, paragraph }) => guardsOf(paragraph, language) ?? chunk.wrapper;
  const bracketsAt = (site: UseSite): Delimiters | undefined => {
    const stated = site.user.section.conventions.chunkBrackets;
    if (stated) return stated;
    if (stated === undefined && language === "perl" && awaitsPerlBlock(site.before)) return ["{\n", "\n}"];
    // A directive needs a line to itself.
    const isGuarded = site.used.pieces.some(wrapperOf);
    return isGuarded && !(isBlank(site.before) && isBlank(site.after)) ? ["\n", "\n"] : undefined;
  };
  const lexer = new Lexer(language);
  const endings = new Map<Piece, string>();
  const commentEnding = (piece: Piece): string =>
    remember(endings, piece, () => closingComment(withoutUnwantedBlanks(piece), lexer));
  return { linesOf: withoutUnwantedBlanks, wrapperOf, bracketsAt, commentEnding };
}

function closingComment(lines: readonly CodeLine[], lexer: Lexer): string {
  lexer.inside = undefined;
  const texts = lines.map(({ text, uses }) => text.slice(uses?.at(-1)?.end));
  const last = texts.pop() ?? "";
  for (const text of texts) lexer.skip(text);
  const stretch = lexer.read(last).at(-1);
  return stretch?.enclosure.kind === "comment" && !stretch.enclosure.multiline ? last.slice(stretch.start) : "";
}

function awaitsPerlBlock(before: string): boolean {
  if (before.length > longestLine) return false;
  const head = before.trim().replace(/^\}\s*/, "");
  return head === "else" || (head.endsWith(")") && /^(?:if|elsif|unless|while|until|for|foreach)\b/.test(head));
}

function withoutUnwantedBlanks({ chunk: { lines }, section: { conventions } }: Piece): readonly CodeLine[] {
  const { keepOpeningBlankLines = true, keepClosingBlankLines = true } = conventions;
  if (keepOpeningBlankLines && keepClosingBlankLines) return lines;
  const hasCode = ({ text }: CodeLine): boolean => !isBlank(text);
  if (!lines.some(hasCode)) return [];
  const start = keepOpeningBlankLines ? 0 : lines.findIndex(hasCode);
  return lines.slice(start, keepClosingBlankLines ? lines.length : lines.findLastIndex(hasCode) + 1);
}
