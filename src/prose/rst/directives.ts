// Blocks that open with `..`: directives, targets, notes, substitutions and comments.

import { findLanguage } from "../../languages/index.ts";
import { remember } from "../../model/collections.ts";
import { oneLine } from "../../model/text.ts";
import { figure } from "../figures.ts";
import { endOf } from "../lines.ts";
import { escapeLineStarts } from "../markdown.ts";
import { plain, toMarkdown } from "../spans.ts";
import { rstInlinesOf } from "./inline.ts";
import { captured, indentedBlock, type Lines, normalName, noteKey, type Rst, within } from "./rst.ts";
import { writeTable } from "./tables.ts";

interface Directive {
  readonly name: string;
  readonly argument: string;
  readonly options: ReadonlyMap<string, string>;
  readonly content: Lines;
}

const alerts = new Map(
  Object.entries({
    note: "NOTE",
    seealso: "NOTE",
    hint: "TIP",
    tip: "TIP",
    important: "IMPORTANT",
    attention: "IMPORTANT",
    warning: "WARNING",
    caution: "CAUTION",
    danger: "CAUTION",
    error: "CAUTION",
  }),
);

const directives: readonly (readonly [names: RegExp, write: (rst: Rst, directive: Directive) => void])[] = [
  [/^(contents|toctree|index|meta|sectnum|highlight|role|default-role|currentmodule|tabularcolumns)$/, () => undefined],
  [/^(code|code-block|sourcecode|parsed-literal|doctest|raw)$/, code],
  [/^(literal)?include$/, (rst, { argument }) => rst.writer.verbatim(rst.lookup.read(argument) ?? argument)],
  [/^math$/, maths],
  [/^(image|figure)$/, picture],
  [/^(list|csv)-table$/, table],
  [/^(admonition|topic|sidebar|epigraph)$/, (rst, { argument, content }) => within(rst, ">", content, argument)],
  [/^title$/, (rst, { argument }) => rst.metadata.set("title", argument)],
  [/^unicode$/, (rst, { argument }) => rst.writer.write(plain(characters(argument)))],
];

export function explicitMarkup(rst: Rst, lines: Lines, at: number): number | undefined {
  const line = (lines[at] ?? "").replace(/^__ /, ".. __: ");
  if (!/^\.\.( |$)/.test(line)) return undefined;
  const { body, end } = indentedBlock(lines, at + 1);
  const head = line.slice(3).trim();
  const [, label, noteText = ""] = /^\[([^\]\s]{1,80})\](?: +(.*))?$/.exec(head) ?? [];
  const [, key, replacement = ""] = /^\|([^|]{1,80})\| +(.*)$/.exec(head) ?? [];
  if (label) note(rst, label, [noteText, ...body]);
  else if (key)
    rst.substitutions.set(normalName(key), captured(rst, [`.. ${replacement}`, ...lines.slice(at + 1, end)]));
  else if (head.startsWith("_")) target(rst, [head, ...body].join(" "));
  else directive(rst, head, body);
  return end;
}

/** A note goes with its cue. One that nothing cites stays where it stands. */
function note(rst: Rst, label: string, lines: Lines): void {
  const entry = remember(rst.notes, noteKey(rst, label, "text"), () => ({}));
  const text = captured(rst, lines);
  entry.text = text;
  rst.writer.block(() => (entry.isCited ? "" : escapeLineStarts(toMarkdown([plain(`[${label}] `), ...text]))));
}

function target(rst: Rst, text: string): void {
  const [, name = "", rest = ""] = /^_(`[^`]*`|[^:]*):(.*)$/.exec(text) ?? [];
  const [label, address] = [normalName(name.replaceAll("`", "")), rest.trim()];
  if (label === "_") rst.anonymousTargets.push(address);
  else if (address !== "") rst.targets.set(label, { address });
  else if (label !== "") rst.waitingLabels.push(label);
}

/** What is no directive is a comment. An unknown directive keeps its text. */
function directive(rst: Rst, head: string, body: Lines): void {
  const [, given, argument = ""] = /^([\w:.+-]{1,60}) ?::(?: +(.*))?$/.exec(head) ?? [];
  if (!given) return;
  const name = given.toLowerCase();
  const option = /^:([\w-]+):(?: +(.*))?$/;
  const optionsEnd = endOf(body, 0, (line) => option.test(line));
  const optionLines = body.slice(0, optionsEnd);
  const options = new Map(optionLines.map((line) => [line.replace(option, "$1"), line.replace(option, "$2")]));
  const content = body.slice(optionsEnd);
  const label = options.get("name") ?? options.get("label");
  if (label) rst.waitingLabels.push(normalName(label));

  const write = directives.find(([names]) => names.test(name))?.[1];
  if (write) write(rst, { name, argument, options, content });
  else if (alerts.has(name)) alert(rst, `[!${alerts.get(name)}]`, [argument, ...content]);
  else rst.writeBlocks([argument, ...content]);
}

function alert(rst: Rst, marker: string, lines: Lines): void {
  rst.writer.enter(">");
  rst.writer.block(() => marker);
  rst.writeBlocks(lines);
  rst.writer.leave();
}

function code({ writer }: Rst, { argument, content }: Directive): void {
  writer.verbatim(content.join("\n"), findLanguage(argument)?.id);
}

function maths({ writer }: Rst, { argument, content }: Directive): void {
  for (const source of [argument, ...content].join("\n").split("\n\n")) {
    const formula = oneLine(source);
    const needsAligning = /&|\\\\/.test(formula) && !formula.includes("\\begin");
    writer.displayMaths(needsAligning ? `\\begin{aligned}${formula}\\end{aligned}` : formula);
  }
}

function picture(rst: Rst, { argument, options, content }: Directive): void {
  rst.writer.write(figure(argument, rst.lookup, options.get("alt")));
  rst.writer.endParagraph();
  rst.writeBlocks(content);
}

function table(rst: Rst, { name, argument, options, content }: Directive): void {
  rst.writer.writeAll(rstInlinesOf(rst, argument));
  const header = options.get("header");
  const rows = name === "list-table" ? listRows(content) : [header ?? "", ...content].filter(Boolean).map(csvRow);
  writeTable(rst, rows, header !== undefined || Number(options.get("header-rows")) > 0);
}

function listRows(content: Lines): Lines[][] {
  return itemsOf(content).map(itemsOf);
}

function itemsOf(lines: Lines): Lines[] {
  const items: string[][] = [];
  for (const line of lines) {
    if (/^[-*+]( |$)/.test(line)) items.push([]);
    items.at(-1)?.push(line.slice(2));
  }
  return items;
}

function csvRow(line: string): Lines[] {
  const cells = line.matchAll(/(?:^|,) *(?:"((?:[^"]|""){0,2000})"|([^,]*))/g);
  return [...cells].map(([, quoted, bare = ""]) => [quoted?.replaceAll('""', '"') ?? bare]);
}

function characters(codes: string): string {
  const hexadecimal = [...codes.matchAll(/(?:0x|U\+)([\da-f]{1,5})/gi)];
  return hexadecimal.map(([, digits = ""]) => String.fromCodePoint(Number.parseInt(digits, 16))).join("");
}
