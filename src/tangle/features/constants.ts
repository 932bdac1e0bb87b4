// Tangles `@d`, `@default` and `@e` as the language's own constants.
import { basename } from "node:path";
import { CodeAbove } from "../../languages/context.ts";
import { isCLike, languageNamed } from "../../languages/index.ts";
import { masked } from "../../languages/lexer.ts";
import { error } from "../../model/diagnostic.ts";
import type { TangledLine } from "../lines.ts";
import type { TangleJob } from "../tangled.ts";
import { enumerate, type PlacedConstant } from "./enumerations.ts";
import { guardsOf } from "./guards.ts";

/** The definitions of a target's constants, and of `more` after them. */
export function constantLines(job: TangleJob, more: readonly PlacedConstant[] = []): TangledLine[] {
  const written = job.target.sections.flatMap((section) =>
    section.paragraphs.flatMap((paragraph) =>
      paragraph.constants.map((constant) => ({ place: { section, paragraph }, constant })),
    ),
  );
  const isModule = basename(job.linked.web.folder).endsWith("-module");
  const all = enumerate([...written, ...more], isModule, job.diagnostics);
  const definite = all.filter(({ constant }) => constant.kind !== "default");
  const defaults = all.filter(({ constant }) => constant.kind === "default");
  const linesOf = (placed: PlacedConstant): TangledLine[] => definition(placed, job);
  if (isCLike(job.target.language)) return [...definite, ...defaults].flatMap(linesOf);

  // Elsewhere a definition is evaluated where it stands, so a default that applies keeps its place.
  const taken = new Set(definite.map(({ constant }) => constant.name));
  return all
    .filter(({ constant: { kind, name } }) => kind !== "default" || (!taken.has(name) && taken.add(name)))
    .flatMap(linesOf);
}

function definition({ place, constant, unconditional }: PlacedConstant, job: TangleJob): TangledLine[] {
  const { language } = job.target;
  const { name, parameters, position } = constant;
  // A macro keeps the line breaks of its source, so that one line directive serves all its lines.
  const startsBelow = isCLike(language) && (constant.value[0]?.line ?? position.line) > position.line;
  const source = startsBelow ? [{ line: position.line, text: "" }, ...constant.value] : constant.value;
  const values = withoutComments(
    source.map(({ text }) => text),
    language,
  );
  const text = languageNamed(language).constant?.(
    name,
    values
      .join("\n")
      .trimEnd()
      .replace(/^[ \t]+/, ""),
    parameters,
  );
  if (text === undefined) {
    const message = `${name} cannot be tangled as a constant of the language "${language}"`;
    job.diagnostics.push(error(message, position, "write its definition as ordinary code instead"));
    return [];
  }
  const lines = text.split("\n").map((part, index): TangledLine => {
    const line = source[index]?.line ?? position.line;
    // The number of an enumerated constant is ours.
    const code = place.paragraph.constants.includes(constant)
      ? constant.value.find((each) => each.line === line)
      : undefined;
    return { text: part, origin: { place, file: position.file, line, code } };
  });
  const isFallback = constant.kind === "default" && isCLike(language);
  const defined = isFallback ? between([`#ifndef ${name}`], lines, ["#endif"]) : lines;
  const guards = unconditional ? undefined : guardsOf(place.paragraph, language);
  return guards ? between(guards.before, defined, guards.after) : defined;
}

/** A comment would swallow whatever the language's form puts after the value. */
function withoutComments(lines: readonly string[], language: string): string[] {
  let above = CodeAbove.empty(language);
  const mayHaveOne = lines.some((text) => /[#/;!]|--/.test(text));
  return lines.map((text) => {
    const comments = mayHaveOne ? above.spansIn(text).filter(({ kind }) => kind === "comment") : [];
    above = above.followedBy(text);
    return masked(text, comments).trimEnd();
  });
}

export function between(
  before: readonly string[],
  lines: readonly TangledLine[],
  after: readonly string[],
): TangledLine[] {
  return [...before.map((text) => ({ text })), ...lines, ...after.map((text) => ({ text }))];
}

const opening =
  /^\s*(?:(?:import|package|use|require|library|namespace)\b(?!\s*=)|from\s+\S+\s+import\b|<\?php|#!\[|#lang|[rub]?"+;?\s*$)/;

/** How many lines must stay above any constant: `#!`, a docstring, `package`, imports and their like. */
export function preambleLength(lines: readonly string[], language: string): number {
  let above = CodeAbove.empty(language);
  let length = 0;
  let depth = 0;
  for (const [index, text] of lines.entries()) {
    const carriesOn = depth > 0 || above.context.kind === "string";
    const code = above.masked(text);
    above = above.followedBy(text);
    const isMagic = index < 2 && /^#!|^#.*coding[:=]/.test(text);
    if (!isMagic && !carriesOn && code.trim() === "") continue;
    if (!isMagic && !carriesOn && !opening.test(code)) break;
    for (const bracket of code.match(/[(){}]/g) ?? []) depth += "({".includes(bracket) ? 1 : -1;
    if (above.context.kind === "code") length = index + 1;
  }
  return length;
}
