// Converts Org: one rule for each kind of element, tried in order.
//
// uniorg-parse keeps positions, but takes twenty seconds over one 6 kB line of unclosed emphasis.
import { findLanguage } from "../../languages/index.ts";
import { warning } from "../../model/diagnostic.ts";
import { emacsTabStop, indentWidth, withoutCommonIndent } from "../../model/indent.ts";
import type { Converter } from "../converter.ts";
import { endOf } from "../lines.ts";
import type { CellAlign } from "../markdown.ts";
import { withoutMarkup } from "../plain-text.ts";
import { lineBreak, markup, plain, toMarkdown } from "../spans.ts";
import { endOfFootnote, footnoteDefinition, type OrgDocument, surveyed, targetKey } from "./document.ts";
import { orgInlinesOf } from "./inline.ts";
import {
  closingLines,
  commentLine,
  isHeading,
  parseBlockStart,
  parseHeading,
  parseKeyword,
  parseProperty,
  planningLine,
  withoutEscape,
} from "./syntax.ts";

/** Some lines of the document: a whole commentary, or the inside of a list item or block. */
interface Region {
  readonly org: OrgDocument;
  readonly lines: readonly string[];
  readonly closings: ReadonlyMap<number, number>;
  readonly firstLine: number;
  readonly depth: number;
}

/** Converts the element that starts at a line and gives the line after it; or nothing, if it is of another kind. */
type Rule = (region: Region, line: string, at: number) => number | undefined;

const rules: readonly Rule[] = [unshown, heading, block, drawer, environment, keyword, fixedWidth, table, rule, item];

const bullet =
  /^[ \t]*(?:[-+]|(?<=[ \t])\*|(?<number>\d{1,9})[.)])(?:[ \t]+|$)(?:\[@(?<start>\d{1,9})\] *)?(?:\[(?<box>[ xX-])\] +)?/;
const fixedWidthLine = /^[ \t]*:(?: |$)/;
const tableLine = /^[ \t]*(?:\||\+-[-+]*[ \t]*$)/;
const ruleLine = /^[ \t]*-{5,}[ \t]*$/;
const paragraphEnds = [
  /^[ \t]*(?:$|#\+)/,
  bullet,
  commentLine,
  fixedWidthLine,
  tableLine,
  ruleLine,
  footnoteDefinition,
];
const alerts = /^(note|tip|important|warning|caution)$/;
/** Elements nested deeper are shown as they were typed. */
const deepest = 16;
const mostIncluded = 200;

export const convertOrg: Converter = (conversion) => {
  const org = surveyed(conversion);
  for (const key of ["title", "author", "date"]) {
    const value = org.keywords.get(key);
    if (value) org.metadata.set(key, withoutMarkup(toMarkdown(orgInlinesOf(org, value))));
  }
  return ({ text, position }) => writeElements(org, text.split("\n"), position.line, 0);
};

function writeElements(org: OrgDocument, lines: readonly string[], firstLine: number, depth: number): void {
  const region = { org, lines, closings: closingLines(lines), firstLine, depth };
  if (depth > deepest) org.writer.verbatim(lines.join("\n"));
  for (let at = 0; at < lines.length && depth <= deepest; ) {
    org.writer.line = firstLine + at;
    at = writeElement(region, lines[at] ?? "", at);
  }
}

function writeElement(region: Region, line: string, at: number): number {
  for (const rule of rules) {
    const end = rule(region, line, at);
    if (end !== undefined) return end;
  }
  const { org, lines, closings } = region;
  const goesOn = (next: string): boolean => !isHeading(next) && !paragraphEnds.some((pattern) => pattern.test(next));
  let end = at + 1;
  while (end < lines.length && goesOn(lines[end] ?? "") && !closings.has(end)) end++;
  const text = lines.slice(at, end).map((each) => each.trim());
  org.writer.writeAll(orgInlinesOf(org, text.join("\n")));
  org.writer.endParagraph();
  return end;
}

/** The text of a footnote goes with its cue. */
function unshown({ lines, depth }: Region, line: string, at: number): number | undefined {
  if (depth === 0 && footnoteDefinition.test(line)) return endOfFootnote(lines, at);
  return line.trim() === "" || commentLine.test(line) || planningLine.test(line) ? at + 1 : undefined;
}

function heading({ org, depth }: Region, line: string, at: number): number | undefined {
  if (depth > 0 || !isHeading(line)) return undefined;
  const { level, state, title } = parseHeading(line, org.states);
  if (title === "Footnotes") return at + 1;
  org.writer.heading([...(state ? [plain(`${state} `)] : []), ...orgInlinesOf(org, title)], level);
  if (org.linked.has(targetKey(title))) org.writer.label(targetKey(title));
  return at + 1;
}

function block({ org, lines, closings, firstLine, depth }: Region, line: string, at: number): number | undefined {
  const [opening, end] = [parseBlockStart(line), closings.get(at)];
  if (!opening || end === undefined) return undefined;
  const { writer } = org;
  const [format = ""] = opening.parameters.toLowerCase().split(/\s/, 1);
  // Before Org 9, `#+begin_export html` was `#+begin_html`.
  const kind = opening.kind === "export" ? format : opening.kind;
  const body = lines.slice(at + 1, end);
  const text = withoutCommonIndent(body.map(withoutEscape));
  if (kind === "src") writer.verbatim(text.join("\n"), findLanguage(format)?.id ?? (format || undefined));
  else if (kind === "example") writer.verbatim(text.join("\n"));
  else if (kind === "html") writer.block(() => text.flatMap((each) => each.trim() || []).join("\n"));
  else if (kind === "verse") {
    for (const verse of text) writer.writeAll([...orgInlinesOf(org, verse), lineBreak]);
    writer.endParagraph();
  } else if (opening.kind !== "export" && kind !== "comment" && kind !== "latex") {
    const isQuoted = kind === "quote" || alerts.test(kind);
    if (isQuoted) writer.enter(">");
    if (alerts.test(kind)) writer.block(() => `[!${kind.toUpperCase()}]`);
    writeElements(org, body, firstLine + at + 1, depth + 1);
    if (isQuoted) writer.leave();
  }
  return end + 1;
}

function drawer({ org, lines, closings, firstLine, depth }: Region, line: string, at: number): number | undefined {
  const [[name] = [], end] = [parseProperty(line), closings.get(at)];
  if (!name || end === undefined) return undefined;
  const body = lines.slice(at + 1, end);
  if (name === "properties") {
    for (const [key, value] of body.map((each) => parseProperty(each) ?? []))
      if (value && (key === "custom_id" || key === "id")) org.writer.label(targetKey(value));
  } else if (name !== "logbook") writeElements(org, body, firstLine + at + 1, depth + 1);
  return end + 1;
}

function environment({ org, lines, closings }: Region, line: string, at: number): number | undefined {
  const end = closings.get(at);
  if (end === undefined || !line.trimStart().startsWith("\\begin")) return undefined;
  const source = withoutCommonIndent(lines.slice(at, end + 1)).join("\n");
  const isMaths = /^\\begin\{(equation|align|gather|\w?matrix|cases|array)/.test(source);
  if (isMaths) org.writer.displayMaths(source.replace(/\\label\{[^{}]*\}/g, "").replace(/\s+/g, " "));
  else org.writer.verbatim(source, "latex");
  return end + 1;
}

function keyword({ org, firstLine, depth }: Region, line: string, at: number): number | undefined {
  const [key, value = ""] = parseKeyword(line) ?? [];
  if (!key) return undefined;
  const { writer } = org;
  if (key === "name") writer.label(targetKey(value));
  else if (key === "html") writer.block(() => value);
  else if (key === "include") include(org, value, firstLine + at, depth);
  else if (key === "caption" || key === "results") {
    writer.writeAll(orgInlinesOf(org, key === "results" ? "Result:" : value, { italic: true }));
    writer.endParagraph();
  }
  return at + 1;
}

/** As in Org, an included file is shown and never tangled. */
function include(org: OrgDocument, value: string, line: number, depth: number): void {
  const [, quoted, bare = "", kind, language] =
    /^(?:"([^"]*)"|(\S*))(?: +(src|example|export)(?: +([^\s:]+))?)?/.exec(value) ?? [];
  const [path = ""] = (quoted ?? bare).split("::", 1);
  if (kind === "export" || org.includedFiles.has(path)) return;
  const text = org.lookup.read(path);
  if (text === undefined) {
    const position = { file: org.all[0]?.position.file ?? "", line };
    org.diagnostics.push(warning(`cannot read ${path} to include it`, position, "name a file within the project"));
  } else if (kind) org.writer.verbatim(text, findLanguage(language)?.id);
  else {
    org.includedFiles.add(path);
    if (org.includedFiles.size <= mostIncluded) writeElements(org, text.split("\n"), line, depth);
  }
}

function fixedWidth({ org, lines }: Region, line: string, at: number): number | undefined {
  if (!fixedWidthLine.test(line)) return undefined;
  const end = endOf(lines, at, (next) => fixedWidthLine.test(next));
  org.writer.verbatim(
    lines
      .slice(at, end)
      .map((each) => each.replace(fixedWidthLine, ""))
      .join("\n"),
  );
  return end;
}

function table({ org, lines }: Region, line: string, at: number): number | undefined {
  if (!tableLine.test(line)) return undefined;
  const end = endOf(lines, at, (next) => tableLine.test(next));
  const written = lines.slice(at, end).map((each) => each.trim());
  // A table of table.el, whose cells may span rows and columns.
  if (written[0]?.startsWith("+")) {
    org.writer.verbatim(written.join("\n"));
    return end;
  }
  const rows: string[][] = [];
  let alignments: CellAlign[] = [];
  let hasHeader = false;
  for (const row of written) {
    const cells = row
      .replace(/^\||\|$/g, "")
      .split("|")
      .map((cell) => cell.trim());
    const isCookies = row.includes("<") && cells.every((cell) => /^(<[lcr]?\d*>)?$/.test(cell));
    if (row.startsWith("|-")) hasHeader ||= rows.length === 1;
    else if (isCookies)
      alignments = cells.map((cell) => (cell[1] === "c" ? "center" : cell[1] === "r" ? "right" : "left"));
    else rows.push(cells);
  }
  const cells = rows.map((row) => row.map((cell) => orgInlinesOf(org, cell)));
  org.writer.table(cells, hasHeader && rows.length > 1, alignments);
  return end;
}

function rule({ org }: Region, line: string, at: number): number | undefined {
  if (!ruleLine.test(line)) return undefined;
  org.writer.block(() => "***");
  return at + 1;
}

/** An item goes on for as long as lines are indented past its bullet, or lie in a block, up to two blank lines. */
function item({ org, lines, closings, firstLine, depth }: Region, line: string, at: number): number | undefined {
  const match = bullet.exec(line);
  if (!match) return undefined;
  const isBlank = (index: number): boolean => lines[index]?.trim() === "";
  const indent = indentWidth(line, emacsTabStop);
  let end = at + 1;
  while (isBlank(end) ? !isBlank(end + 1) : indentWidth(lines[end] ?? "", emacsTabStop) > indent)
    end = (closings.get(end) ?? end) + 1;

  const { number, start = number, box } = match.groups ?? {};
  const text = line.slice(match[0].length);
  const termEnd = number ? -1 : text.search(/ ::(?: |$)/);
  org.writer.enter(number ? `${Number(start)}.` : "-");
  if (box) org.writer.write(markup(/x/i.test(box) ? "[x] " : "[ ] "));
  if (termEnd > 0) org.writer.writeAll([...orgInlinesOf(org, text.slice(0, termEnd), { bold: true }), plain(": ")]);
  const first = termEnd > 0 ? text.slice(termEnd + " ::".length) : text;
  writeElements(org, [` ${first}`, ...lines.slice(at + 1, end)], firstLine + at, depth + 1);
  org.writer.leave();
  return end;
}
