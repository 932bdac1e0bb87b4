// Turns Inweb 7's simplified markup into Markdown, line for line where it can.

import type { SimplifiedMarks } from "../../model/conventions.ts";
import { quoteForRegExp } from "../../model/text.ts";
import { ticksFor } from "../../prose/markdown.ts";
import { isEmptyLine } from "./drafts.ts";

export class SimplifiedMarkup {
  readonly #spans: RegExp;
  readonly #withTeX: boolean;

  /** Version 1 webs were woven only through TeX, so their prose also has TeX's quotes and type styles. */
  constructor(marks: SimplifiedMarks = {}, withTeX = false) {
    this.#spans = spanPattern(marks);
    this.#withTeX = withTeX;
  }

  /** Running text, which may have line breaks. */
  inline(text: string): string {
    let markdown = "";
    let copied = 0;
    for (const match of text.matchAll(this.#spans)) {
      markdown += this.#plain(text.slice(copied, match.index)) + convertSpan(match);
      copied = match.index + match[0].length;
    }
    return (markdown + this.#plain(text.slice(copied))).replace(blockMarks, "$1\\$2");
  }

  lines(lines: readonly string[]): string[] {
    const markdown: string[] = [];
    let previous: Kind = "blank";
    for (const { kind, texts } of blocksOf(lines)) {
      const joins = previous === "blank" || kind === "blank" || (kind === "item" && previous !== "quotation");
      if (!joins) markdown.push("");
      for (const line of this.#block(kind, texts).split("\n")) markdown.push(line);
      previous = kind;
    }
    return markdown;
  }

  #block(kind: Kind, texts: readonly string[]): string {
    const text = texts.map((line) => line.trim()).join("\n");
    if (kind === "display") return this.#display(texts.map((line) => line.trim()));
    if (kind === "quotation") return texts.map((line) => `> ${this.inline(line.slice(2).trim())}`).join("  \n");
    if (kind === "continuation") return `  ${this.inline(text.slice(text.indexOf(")") + 1).trimStart())}`;
    const [opening = "", deeper, label] = (kind === "item" && item.exec(text)) || [];
    const bullet = opening && `${deeper ? "  " : ""}- ${label === "*" ? "" : `(${label}) `}`;
    return bullet + this.inline(text.slice(opening.length));
  }

  #display(lines: readonly string[]): string {
    if (!lines.every((line) => /^\|[^|]*\|$/.test(line))) return lines.map((line) => this.inline(line)).join("  \n");
    const code = lines.map((line) => line.slice(1, -1));
    return fenced("None", code).join("\n");
  }

  #plain(text: string): string {
    const prose = this.#withTeX ? text.replaceAll("``", "“").replaceAll("''", "”").replaceAll("~", "\u00a0") : text;
    const escaped = prose.replace(/[\\`*_<[\]~$|]|&(?=#?\w+;)/g, "\\$&").replace(/(?<=\s)--(?=\s|$)|^--(?=\s)/gm, "—");
    if (!this.#withTeX) return escaped;
    return escaped.replace(/\{\\\\(it|bf) ([^{}]{1,500}?)(?:\\\\\/)?\}/g, (_, style, words) =>
      style === "it" ? `*${words}*` : `**${words}**`,
    );
  }
}

type Kind = "blank" | "prose" | "item" | "continuation" | "quotation" | "display";

const item = /^\((-?)([a-zA-Z0-9*]{1,12})\) +/;
/** What would open a Markdown block, at the start of a line. */
const blockMarks = /^(\d{1,9}(?=[.)](?:\s|$))|(?=[#>=+-]))(.)/gm;

function kindOf(line: string): Kind {
  if (isEmptyLine(line)) return "blank";
  if (line.startsWith(">> ")) return "quotation";
  if (/^\(-?\.\.\.\) /.test(line)) return "continuation";
  if (/^(\t| {4})\|.*\|/.test(line)) return "display";
  return item.test(line) ? "item" : "prose";
}

function blocksOf(lines: readonly string[]): { kind: Kind; texts: string[] }[] {
  const blocks: { kind: Kind; texts: string[] }[] = [];
  for (const line of lines) {
    const kind = kindOf(line);
    const last = blocks.at(-1);
    const inItem = last?.kind === "item" || last?.kind === "continuation";
    if (last && (inItem ? kind === "prose" : kind === last.kind)) last.texts.push(line);
    else blocks.push({ kind, texts: [line] });
  }
  return blocks;
}

function spanPattern(marks: SimplifiedMarks): RegExp {
  const { code = "|", reference = "//", maths = "$", displayedMaths = "$$" } = marks;
  const { footnoteOpen = "[", footnoteClose = "]" } = marks;
  const between = (open: string, name: string, body: string, close = open): string =>
    open ? `${quoteForRegExp(open)}(?<${name}>${body})${quoteForRegExp(close)}` : "(?!)";
  const spans = [
    code ? String.raw`\\(?<mark>${quoteForRegExp(code)})` : "(?!)",
    between(code, "code", String.raw`[^\n]{0,500}?(?<!\\)`),
    between(code, "backslashed", String.raw`[^\n]{1,500}?`),
    between(displayedMaths, "display", "[^$]{1,2000}?"),
    between(maths, "maths", "[^$]{1,500}?"),
    `(?<![^\\s.,!?;("])${between(reference, "reference", String.raw`\S[^\n]{0,500}?(?<!:)`)}(?!/)`,
    between(footnoteOpen, "footnote", String.raw`\d{1,9}`, footnoteClose),
    String.raw`\b(?<url>https?://[^\s<>|]{0,2000}[^\s<>|.,!?;:()"'])`,
    "@<[^@\\n]{1,500}@>",
  ];
  return new RegExp(spans.join("|"), "g");
}

function convertSpan(match: RegExpMatchArray): string {
  const { mark, backslashed, code = backslashed, display, maths, reference, footnote, url } = match.groups ?? {};
  if (mark !== undefined) return mark.replaceAll("|", "\\|");
  if (code !== undefined)
    return code === "" ? match[0].replaceAll("|", "\\|") : inlineCode(code.replaceAll("\\|", "|"));
  if (display !== undefined) return `$$${display.replaceAll("\n", " ")}$$`;
  if (maths !== undefined) return `$${maths.replaceAll("\n", " ").trim()}$`;
  if (reference !== undefined) return `//${reference}//`;
  if (footnote !== undefined) return `[${footnote}]`;
  return url === undefined ? match[0] : `<${url}>`;
}

export function inlineCode(code: string): string {
  const ticks = ticksFor(code, 1);
  const padding = ticks.length > 1 ? " " : "";
  return ticks + padding + code + padding + ticks;
}

export function fenced(info: string, lines: readonly string[]): string[] {
  const ticks = ticksFor(lines.join("\n"), 3);
  return [`${ticks} ${info.replaceAll("`", "")}`, ...lines, ticks];
}
