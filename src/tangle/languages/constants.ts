// Tangles `@d`, `@default` and `@e` as the language's own constants.
import { basename } from "node:path";
import { error } from "../../model/diagnostic.ts";
import type { TangledLine } from "../lines.ts";
import type { Job } from "../tangled.ts";
import { constantForm, guardsOf, isCLike } from "./dialects.ts";
import { enumerate, type PlacedConstant } from "./enumerations.ts";
import { Lexer, masked, uncommented } from "./lexer.ts";

/** The definitions of a target's constants, and of `more` after them. */
export function constantLines(job: Job, more: readonly PlacedConstant[] = []): TangledLine[] {
  const written = job.target.sections.flatMap((section) =>
    section.paragraphs.flatMap((paragraph) =>
      paragraph.constants.map((constant) => ({ place: { section, paragraph }, constant })),
    ),
  );
  const isModule = basename(job.linked.web.folder).endsWith("-module");
  const all = enumerate([...written, ...more], isModule, job.diagnostics);
  const definite = all.filter(({ constant }) => constant.kind !== "default");
  const defaults = all.filter(({ constant }) => constant.kind === "default");
  const lexer = new Lexer(job.target.language);
  const linesOf = (placed: PlacedConstant): TangledLine[] => definition(placed, job, lexer);
  if (isCLike(job.target.language)) return [...definite, ...defaults].flatMap(linesOf);

  // Elsewhere a definition is evaluated where it stands, so a default that applies keeps its place.
  const taken = new Set(definite.map(({ constant }) => constant.name));
  return all
    .filter(({ constant: { kind, name } }) => kind !== "default" || (!taken.has(name) && taken.add(name)))
    .flatMap(linesOf);
}

function definition({ place, constant, unconditional }: PlacedConstant, job: Job, lexer: Lexer): TangledLine[] {
  const { language } = job.target;
  const { name, parameters, position } = constant;
  // A macro keeps the line breaks of its source, so that one line directive serves all its lines.
  const startsBelow = isCLike(language) && (constant.value[0]?.line ?? position.line) > position.line;
  const source = startsBelow ? [{ line: position.line, text: "" }, ...constant.value] : constant.value;
  // A comment would swallow whatever the language's form puts after the value.
  lexer.inside = undefined;
  const values = source.map(({ text }) => uncommented(text, lexer.read(text)).trimEnd());
  const text = constantForm(language)?.(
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
  const lexer = new Lexer(language);
  let length = 0;
  let depth = 0;
  for (const [index, text] of lines.entries()) {
    const carriesOn = depth > 0 || lexer.inside?.enclosure.kind === "string";
    const code = masked(text, lexer.read(text));
    const isMagic = index < 2 && /^#!|^#.*coding[:=]/.test(text);
    if (!isMagic && !carriesOn && code.trim() === "") continue;
    if (!isMagic && !carriesOn && !opening.test(code)) break;
    for (const bracket of code.match(/[(){}]/g) ?? []) depth += "({".includes(bracket) ? 1 : -1;
    if (!lexer.inside) length = index + 1;
  }
  return length;
}
