// Tangles a target of an Inweb web, with what its conventions and its language add.
import { isCLike, languageNamed } from "../../languages/index.ts";
import type { Piece } from "../../link/linked.ts";
import type { CodeLine } from "../../model/chunk.ts";
import { expandTarget } from "../expander.ts";
import type { TangledLines } from "../lines.ts";
import type { Brackets, Shaping, UseSite } from "../shaping.ts";
import type { TangleJob } from "../tangled.ts";
import { isBlank } from "../white-space.ts";
import { tangleC } from "./c/index.ts";
import { constantLines, preambleLength } from "./constants.ts";
import { guardsOf } from "./guards.ts";
import { tangleInC } from "./inc/index.ts";
import { LiteralGuard } from "./literals.ts";
import { withMetadata } from "./metadata.ts";
import { perlBlock } from "./perl.ts";
import { hangingIndent } from "./several-lines.ts";

export function tangleWithFeatures(job: TangleJob): TangledLines {
  const { language } = job.target;
  const shaping = conventionalShaping(job);
  if (job.target.file.exact) return tangleOther(job, { ...shaping, linesOf: ({ chunk }) => chunk.lines });
  if (language === "inc") return tangleInC(job, shaping);
  return withMetadata((isCLike(language) ? tangleC : tangleOther)(job, shaping), job);
}

function tangleOther(job: TangleJob, shaping: Shaping): TangledLines {
  const { lines, linesBefore } = expandTarget(job, shaping);
  const constants = constantLines(job);
  if (constants.length === 0) return lines;
  const above = Math.max(linesBefore("early"), preambleLength(lines.texts, job.target.language));
  const all = lines.slice(0, above);
  all.pushAll(constants);
  all.copy(lines, above, lines.length);
  return all;
}

function conventionalShaping({ target: { language }, diagnostics }: TangleJob): Shaping {
  const wrapperOf: Shaping["wrapperOf"] = ({ chunk, paragraph }) => guardsOf(paragraph, language) ?? chunk.wrapper;
  const bracketsAt = (site: UseSite): Brackets | undefined => {
    const stated = site.user.section.conventions.chunkBrackets;
    const brackets = stated ?? (language === "perl" && perlBlock(site));
    if (brackets) return brackets;
    // A directive needs a line to itself.
    const isGuarded = site.used.pieces.some(wrapperOf);
    return isGuarded && !(isBlank(site.before) && isBlank(site.after)) ? ["\n", "\n"] : undefined;
  };
  const known = languageNamed(language);
  const guard = new LiteralGuard(language, diagnostics);
  return {
    linesOf: withoutUnwantedBlanks,
    wrapperOf,
    bracketsAt,
    indentOfLine: (expansion, above, isJoined) => guard.indentOfLine(expansion, above, isJoined),
    hangingIndent: (before, used) => hangingIndent(known, before, used),
    checkUse: (site, expansion) => guard.checkStatements(site, expansion),
    commentToDrop: (joint) => guard.commentToDrop(joint),
    check: (lines) => guard.checkEnding(lines),
  };
}

function withoutUnwantedBlanks({ chunk: { lines }, section: { conventions } }: Piece): readonly CodeLine[] {
  const { keepOpeningBlankLines = true, keepClosingBlankLines = true } = conventions;
  if (keepOpeningBlankLines && keepClosingBlankLines) return lines;
  const hasCode = ({ text }: CodeLine): boolean => !isBlank(text);
  if (!lines.some(hasCode)) return [];
  const start = keepOpeningBlankLines ? 0 : lines.findIndex(hasCode);
  return lines.slice(start, keepClosingBlankLines ? lines.length : lines.findLastIndex(hasCode) + 1);
}
