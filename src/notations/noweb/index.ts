// Reads noweb: `<<name>>=` starts code, `@` starts prose, and a chunk may be used anywhere in a line.
import type { CodeLine, TargetFile, Use } from "../../model/chunk.ts";
import { type Rules, usualRules } from "../../model/rules.ts";
import { guessMarkup } from "../common/guess.ts";
import { numberedLines, type OpenChunk, Paragraphs } from "../common/paragraphs.ts";
import { assignTargets } from "../common/roots.ts";
import type { Notation, Reading, Source } from "../reader.ts";
import { faultsInProse } from "./prose-faults.ts";

export const noweb: Notation = {
  name: "noweb",
  read: readNoweb,
  spelling: { use: ["<<", ">>"], chunk: "USE=\nCODE\n@" },
  tangles: "beside",
  fileName: /\.(nw|noweb)$/i,
  signature: /^<<[^\n]{0,500}>>=[ \t]*$/m,
};

/** A chunk that nothing uses is a root, which `notangle -R` prints. */
const rules: Rules = {
  ...usualRules,
  indent: "column",
  emptyUse: "keep-line",
  undefinedUse: "error-if-tangled",
  cycle: "error-if-tangled",
  warnOfUnused: false,
  escape: { pattern: "^@|<<|(?<=@)>>", replacement: "@$&" },
  nestsContinuations: true,
};
const declaration = "@ %def ";

export function readNoweb(source: Source): Reading {
  const paragraphs = new Paragraphs(source);
  let chunk: OpenChunk | undefined;
  for (const [text, line] of numberedLines(source)) {
    const name = nameInHeader(text);
    if (name !== undefined) chunk = paragraphs.chunk(line, { name, scope: "web" });
    else if (text.startsWith(declaration)) {
      declare(paragraphs.chunks.at(-1), text.slice(declaration.length));
      paragraphs.prose("", line);
      chunk = undefined;
    } else if (/^@(?:[ \t\f\v]|$)/.test(text)) {
      if (!chunk) paragraphs.endProse();
      paragraphs.prose(text.slice(2), line);
      chunk = undefined;
    } else if (chunk) chunk.lines.push(codeLine(text, line));
    else paragraphs.prose(text.startsWith("@@") ? text.slice(1) : text, line);
  }
  const finished = paragraphs.finish(guessMarkup);
  return {
    language: assignTargets(paragraphs.chunks, source, fileOf),
    rules,
    conventions: { chunkDelimiters: ["<<", ">>"], quotedCode: true },
    paragraphs: finished,
    diagnostics: finished.flatMap(({ commentary }) => (commentary ? faultsInProse(commentary) : [])),
  };
}

export function nameInHeader(text: string): string | undefined {
  if (!text.startsWith("<<")) return undefined;
  const close = [...text.matchAll(/@?>>/g)].find(([found]) => found === ">>")?.index;
  return close !== undefined && /^=[ \t\f\v]*$/.test(text.slice(close + 2)) ? text.slice(2, close) : undefined;
}

function declare(chunk: OpenChunk | undefined, names: string): void {
  if (chunk) chunk.declares = [...(chunk.declares ?? []), ...(names.match(/\S+/g) ?? [])];
}

function codeLine(written: string, line: number): CodeLine {
  if (!/<<|@/.test(written)) return { line, text: written };
  const uses: Use[] = [];
  const escapes: number[] = [];
  let text = "";
  let copied = 0;
  const removeEscape = (at: number): void => {
    text += written.slice(copied, at);
    escapes.push(text.length);
    copied = at + 1;
  };
  const marks = /^@@|@<<|@>>|<</g;
  for (let mark = marks.exec(written); mark; mark = marks.exec(written)) {
    if (mark[0] !== "<<") {
      removeEscape(mark.index);
      continue;
    }
    const close = endOfName(written, marks.lastIndex);
    // After a `<<` that nothing closes, noweb takes the rest of the line as it stands.
    if (close === undefined) break;
    const start = mark.index - escapes.length;
    uses.push({ name: written.slice(marks.lastIndex, close), start, end: close + 2 - escapes.length });
    marks.lastIndex = close + 2;
  }
  text += written.slice(copied);
  return { line, text, ...(uses.length > 0 && { uses }), ...(escapes.length > 0 && { escapes }) };
}

/** A `>>` in quoted code does not end a name. */
function endOfName(text: string, from: number): number | undefined {
  const marks = /\[\[|>>/g;
  marks.lastIndex = from;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[0] === ">>") return mark.index;
    const unquote = text.indexOf("]]", marks.lastIndex);
    if (unquote < 0) break;
    marks.lastIndex = unquote + 2;
  }
  return undefined;
}

/** The `noweb` command writes the roots whose names a shell would leave alone. A final `*` asks for line directives. */
function fileOf(written: string): TargetFile | undefined {
  // Authors quote a file's name so that LaTeX will take its underscores. Quoted code without a dot is no file.
  const name = /^\[\[([\w./-]*\.\w+|(?:[\w./-]*\/)?(?:Make|Docker)file)\]\]$/.exec(written)?.[1] ?? written;
  const path = name.replace(/\*$/, "");
  if (!/^[^\s[\](){}!$&<>*?;|^`'\\"]+$/.test(path) || path.endsWith(".")) return undefined;
  return path === name ? { path } : { path, lineDirectives: true };
}
