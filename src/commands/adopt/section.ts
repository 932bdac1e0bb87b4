// Writes one file of a codebase as a section, which tangles to the same bytes.
import { posix } from "node:path";
import { decode, withPlainBreaks } from "../../files/decode.ts";
import { findLanguage, type Language, languageOfFile } from "../../languages/index.ts";
import { dataLanguages } from "../../languages/known/data.ts";
import { lineBreaks, namedChunk, parseHeader } from "../../notations/inweb/chunk-header.ts";
import { markdownCodeConventions } from "../../notations/inweb/defaults.ts";
import { outline, type Part } from "./outline.ts";
import type { CodeFile } from "./survey.ts";

const optionOfBreak = new Map([...lineBreaks].map(([option, lineBreak]) => [lineBreak, option]));

/** Call it within `withGrammars`. Gives nothing if the file's name or text would not read back. */
export function sectionFor({ name, text }: CodeFile): string | undefined {
  const pieces = text.split(/(\r\n?|\n)/);
  const lines = pieces.filter((_, at) => at % 2 === 0);
  const breaks = pieces.filter((_, at) => at % 2 === 1);
  const endsLastLine = lines.at(-1) === "";
  if (endsLastLine) lines.pop();
  const language = languageOfFile(name) ?? findLanguage(/^#!.*?([a-z]+)[\d.]*(?: -\S+)*$/.exec(lines[0] ?? "")?.[1]);
  const isProgram = language && !dataLanguages.includes(language);

  const options = [
    "exact",
    ...(endsLastLine ? [] : ["no final newline"]),
    ...(text.includes("{{") ? ["verbatim"] : []),
  ];
  const naming = optionsToName(name);
  if (!naming) return undefined;
  const opening = [...naming, ...options];
  const parts = withOneKindOfBreak(isProgram && lines.length > 0 ? outline(lines, language) : [{ start: 0 }], breaks);
  const paragraphs = parts.map(({ start, name: defined }, at) => {
    // The first part sets the file's line break, and any other says if its own is different.
    const own = breaks[start] ?? breaks.at(-1) ?? "\n";
    const ending = own === (at === 0 ? "\n" : breaks[0]) ? [] : [optionOfBreak.get(own) ?? ""];
    const header = headerOf(
      name,
      [...(at === 0 ? opening : ending.length > 0 ? naming : []), ...ending],
      at === 0 ? "=" : "+=",
    );
    const code = fenced(lines.slice(start, parts[at + 1]?.start), language?.id ?? "text");
    return [...(defined ? [`## \`${defined}\``] : []), header, code].join("\n\n");
  });
  const purpose = isProgram ? purposeIn(lines, language) : undefined;
  const head = [`# \`${posix.basename(name)}\``, ...(purpose ? [`*${purpose}*`] : [])];
  const section = `${[...head, ...paragraphs].join("\n\n")}\n`;
  const reread = decode(Buffer.from(section));
  return "text" in reread && reread.text === withPlainBreaks(section) ? section : undefined;
}

function headerOf(name: string, options: readonly string[], sign: string): string {
  return `{{\`${name}\`}} ${options.length > 0 ? `(${options.join(", ")}) ` : ""}${sign}`;
}

/** Empty if the chunk's own name is enough to make it the file. */
function optionsToName(name: string): string[] | undefined {
  if (/[`"\\\p{Cc}]|\.\.\.$/u.test(name)) return undefined;
  return [[], [`tangled to \`${name}\``]].find((candidate) => {
    const header = parseHeader(headerOf(name, candidate, "="), markdownCodeConventions);
    return header && namedChunk(header, { file: name, line: 1 }, markdownCodeConventions, []).target?.path === name;
  });
}

/** A chunk has one kind of line break, so a file that mixes them is cut wherever they change. */
function withOneKindOfBreak(parts: readonly Part[], breaks: readonly string[]): Part[] {
  const byStart = new Map(parts.map((part) => [part.start, part]));
  for (const [start, own] of breaks.entries()) {
    if (start > 0 && own !== breaks[start - 1] && !byStart.has(start)) byStart.set(start, { start });
  }
  return [...byStart.values()].sort((one, other) => one.start - other.start);
}

function fenced(lines: readonly string[], language: string): string {
  const longest = lines.reduce((most, line) => Math.max(most, /^\s*(`*)/.exec(line)?.[1]?.length ?? 0), 2);
  const fence = "`".repeat(longest + 1);
  return [fence + language, ...lines, fence].join("\n");
}

/** The first sentence of the comment or docstring that opens a file, if it is short and holds no markup. */
function purposeIn(lines: readonly string[], { comments }: Language): string | undefined {
  const marks = [comments?.line, comments?.block?.[0], '"""'].filter((mark) => mark !== undefined);
  const opening = lines
    .slice(0, 40)
    .join("\n")
    .replace(/^\ufeff?(?:#!.*\n)?/, "");
  for (const block of opening.split(/\n\s*\n/, 3).map((text) => text.trim())) {
    if (!marks.some((mark) => block.startsWith(mark))) return undefined;
    if (/copyright|licen[cs]e|spdx|author|coding[:=]/i.test(block)) continue;
    const own = block.split("\n").filter((line, at) => at === 0 || !/^\w/.test(line) || block.startsWith('"""'));
    const words = own.map((line) => line.replace(/^[\s"#*/;!-]+|[\s"*/]+$/g, "")).join(" ");
    const [sentence = ""] = /^\p{Lu}.{0,160}?\.(?= |$)/u.exec(words.trim()) ?? [];
    const hasMarkup = /[^\p{L}\p{N} ,.;:'()`/_+-]|\/\/|\b_|_\b/u.test(sentence) || sentence.split("`").length % 2 === 0;
    return hasMarkup ? undefined : sentence;
  }
  return undefined;
}
