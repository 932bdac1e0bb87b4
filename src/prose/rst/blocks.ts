// The blocks of reST: one rule for each kind, tried in order.

import { dedented, endOf, indentOf } from "../lines.ts";
import { withoutMarkup } from "../plain-text.ts";
import { lineBreak, settled, toMarkdown } from "../spans.ts";
import { anchorName } from "../writer.ts";
import { explicitMarkup } from "./directives.ts";
import { rstInlinesOf } from "./inline.ts";
import { indentedBlock, type Lines, normalName, type Rst, type RstBlockRule, within } from "./rst.ts";
import { gridTable, simpleTable } from "./tables.ts";

/** Blocks nested deeper are shown as they were typed. */
const deepestBlock = 16;

const rules: readonly RstBlockRule[] = [
  quotation,
  explicitMarkup,
  gridTable,
  simpleTable,
  heading,
  transition,
  listItem,
  field,
  doctest,
  lineBlock,
  definition,
];

/** `firstLine` is given for a whole commentary, whose lines are those of the source. */
export function writeBlocks(rst: Rst, lines: Lines, firstLine?: number): void {
  rst.depth++;
  if (rst.depth > deepestBlock) rst.writer.verbatim(lines.join("\n"));
  else {
    for (let at = endOf(lines, 0, isEmpty); at < lines.length; at = endOf(lines, at, isEmpty)) {
      if (firstLine !== undefined) rst.writer.line = firstLine + at;
      at = writeBlock(rst, lines, at);
    }
  }
  if (firstLine !== undefined) placeLabels(rst);
  rst.depth--;
}

function writeBlock(rst: Rst, lines: Lines, at: number): number {
  for (const rule of rules) {
    const end = rule(rst, lines, at);
    if (end !== undefined) return end;
  }
  return paragraph(rst, lines, at);
}

function placeLabels(rst: Rst, title?: string): void {
  for (const label of rst.waitingLabels) {
    if (rst.targets.has(label)) continue;
    rst.targets.set(label, { address: `#${anchorName(label)}`, title });
    rst.writer.label(anchorName(label));
  }
  rst.waitingLabels = [];
}

function isEmpty(line: string): boolean {
  return line === "";
}

function isAdornment(line = ""): boolean {
  return /^[!-/:-@[-`{-~]{2}/.test(line) && line === line.charAt(0).repeat(line.length);
}

function quotation(rst: Rst, lines: Lines, at: number): number | undefined {
  if (indentOf(lines[at] ?? "") === 0) return undefined;
  const { body, end } = indentedBlock(lines, at);
  within(rst, ">", body);
  return end;
}

function heading(rst: Rst, lines: Lines, at: number): number | undefined {
  const overlined = isAdornment(lines[at]) ? 1 : 0;
  const [title = "", underline = ""] = lines.slice(at + overlined, at + overlined + 2);
  if (title === "" || !isAdornment(underline) || underline.length < Math.min(title.length, 4)) return undefined;
  const style = `${overlined}${underline[0]}`;
  if (!rst.adornments.includes(style)) rst.adornments.push(style);
  const inlines = rstInlinesOf(rst, title.trim());
  const words = withoutMarkup(toMarkdown(inlines));
  rst.writer.heading(inlines, rst.adornments.indexOf(style));
  rst.waitingLabels.push(normalName(words));
  placeLabels(rst, words);
  return at + overlined + 2;
}

function transition({ writer }: Rst, lines: Lines, at: number): number | undefined {
  if (!isAdornment(lines[at]) || (lines[at] ?? "").length < 4) return undefined;
  writer.block(() => "***");
  return at + 1;
}

function listItem(rst: Rst, lines: Lines, at: number): number | undefined {
  const [line = "", next = ""] = lines.slice(at, at + 2);
  const item = /^(?:[-*+•]|\(?(\d{1,9}|#|[a-zA-Z]|[ivx]{2,5})[.)])(?: +|$)/;
  const [marker, number] = item.exec(line) ?? [];
  // A sentence may open with an initial or a year, but then it runs on unindented.
  if (!marker || (number && next !== "" && indentOf(next) === 0 && !item.test(next))) return undefined;
  const { end } = indentedBlock(lines, at + 1);
  const body = dedented([" ".repeat(marker.length) + line.slice(marker.length), ...lines.slice(at + 1, end)]);
  within(rst, number ? `${Number(number) || 1}.` : "-", [body[0]?.trimStart() ?? "", ...body.slice(1)]);
  return end;
}

function field(rst: Rst, lines: Lines, at: number): number | undefined {
  const [, name, value = ""] = /^:([^:`]{1,80}):(?: +(.*))?$/.exec(lines[at] ?? "") ?? [];
  if (!name) return undefined;
  const { body, end } = indentedBlock(lines, at + 1);
  const key = normalName(name).replace(/^authors$/, "author");
  if (/^(author|date|version)$/.test(key) && value !== "" && !rst.metadata.has(key)) rst.metadata.set(key, value);
  else within(rst, "-", [value, ...body], `${name}:`);
  return end;
}

function doctest({ writer }: Rst, lines: Lines, at: number): number | undefined {
  if (!lines[at]?.startsWith(">>> ")) return undefined;
  const end = endOf(lines, at, (line) => line !== "");
  writer.verbatim(lines.slice(at, end).join("\n"), "python");
  return end;
}

function lineBlock(rst: Rst, lines: Lines, at: number): number | undefined {
  if (!/^\|( |$)/.test(lines[at] ?? "")) return undefined;
  const end = endOf(lines, at, (line) => /^[| ]/.test(line));
  for (const line of lines.slice(at, end)) {
    if (line.startsWith("|")) rst.writer.write(lineBreak);
    rst.writer.writeAll(rstInlinesOf(rst, line.replace(/^\| */, "")));
  }
  rst.writer.endParagraph();
  return end;
}

function definition(rst: Rst, lines: Lines, at: number): number | undefined {
  const [term = "", next = ""] = lines.slice(at, at + 2);
  if (indentOf(next) === 0 || term.endsWith("::")) return undefined;
  const { body, end } = indentedBlock(lines, at + 1);
  const inlines = rstInlinesOf(rst, term);
  rst.writer.enter("-");
  rst.writer.write(() => settled(inlines).map((span) => ({ ...span, style: { ...span.style, bold: true } })));
  rst.writer.write(lineBreak);
  rst.writeBlocks(body);
  rst.writer.leave();
  return end;
}

/** One that ends in `::` announces a literal block. */
function paragraph(rst: Rst, lines: Lines, at: number): number {
  const textEnd = endOf(lines, at + 1, (line) => line !== "" && indentOf(line) === 0);
  const text = lines.slice(at, textEnd).join("\n");
  rst.writer.writeAll(rstInlinesOf(rst, text.replace(/(^|\s)::$/, "").replace(/::$/, ":")));
  placeLabels(rst);
  rst.writer.endParagraph();
  if (!text.endsWith("::")) return textEnd;
  const { body, end } = indentedBlock(lines, textEnd);
  rst.writer.verbatim(body.join("\n"));
  return end;
}
