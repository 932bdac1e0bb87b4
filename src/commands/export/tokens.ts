// Writes parsed commentary in a format, with a stack of the elements that are open.
import type { Token } from "markdown-it";
import type { CellAlign } from "../../prose/markdown.ts";
import { extractOf } from "../../site/commentary/fences/extract.ts";
import { markedLines } from "../../site/commentary/fences/lines.ts";
import { markdown } from "../../site/commentary/parser.ts";
import { type Emphasis, type Format, joinBlocks } from "./format.ts";

/** Writes what the text alone doesn't settle. */
export interface LinkResolver {
  link(inner: string, address: string): string;
  /** Without `inner`, the target is its own text. */
  reference(target: string, inner?: string): string;
  /** A title or a label, which is Markdown. */
  phrase(text: string): string;
  chunkName(name: string): string;
  cue(token: Token): string;
  image(token: Token): string;
  /** The level of the heading that this commentary comes under. */
  readonly level: number;
}

interface Element {
  readonly token: Token;
  readonly parts: string[];
  /** For a table. */
  readonly rows: string[][];
  readonly alignments: CellAlign[];
  /** For a list. */
  isTight: boolean;
}

const emphasisOfTag = new Map<string, Emphasis>(
  Object.entries({
    em: "em",
    i: "em",
    ins: "em",
    mark: "strong",
    strong: "strong",
    b: "strong",
    s: "s",
    del: "s",
    sub: "sub",
    sup: "sup",
  } as const),
);
/** TeX has room for only so many groups, and no reader for more. */
const deepestEmphasis = 40;

/** `lead` runs into the first paragraph, or else stands before the first block. */
export function exportBlocks(tokens: readonly Token[], format: Format, resolver: LinkResolver, lead = ""): string {
  const opensWithText = tokens[0]?.type === "paragraph_open" && tokens[1]?.children?.[0]?.type !== "image";
  const blocks = [opensWithText ? "" : lead];
  const open: Element[] = [];
  for (const token of tokens) {
    const element = token.nesting === -1 ? open.pop() : undefined;
    const parts = open.at(-1)?.parts ?? blocks;
    if (token.nesting === 1) open.push({ token, parts: [], rows: [], alignments: [], isTight: false });
    else if (element) parts.push(closeBlock(element, open, format, resolver));
    else if (token.type !== "inline") parts.push(leafBlock(token, format));
    else {
      const text = writeInline(token.children ?? [], format, resolver);
      parts.push(opensWithText && token === tokens[1] ? joinBlocks([lead, text], " ") : text);
    }
  }
  return joinBlocks(blocks);
}

function leafBlock(token: Token, format: Format): string {
  const { type, content, info, markup } = token;
  if (type === "anchor" || (type === "html_block" && info)) return "";
  if (type === "api_directive") return format.paragraph(format.code(content));
  if (type === "hr") return format.rule;
  if (type === "html_block") return format.html?.(content.trimEnd()) ?? format.paragraph(format.text(wordsIn(content)));
  if (type === "maths" || info.trim() === "math") return format.maths(content, markup !== "$");
  return writeExtract(token, format);
}

/** No format has marks beside lines, so an extract that adds or removes some becomes a diff. */
function writeExtract(token: Token, format: Format): string {
  const extract = extractOf(token);
  const lines = markedLines(extract).filter(({ mark }) => mark !== "hidden");
  const isDiff = lines.some(({ mark }) => mark === "added" || mark === "removed");
  const signOf = (mark: string | undefined): string => (mark === "added" ? "+" : mark === "removed" ? "-" : " ");
  const code = lines.map(({ text, mark }) => (isDiff ? signOf(mark) + text : text)).join("\n");
  const title = titleOf(format.text(extract.title ?? ""), format);
  return joinBlocks([title, format.listing(code, isDiff ? "diff" : (extract.language ?? ""))]);
}

function wordsIn(html: string): string {
  return markdown.utils.unescapeAll(html.replace(/^<!--.*-->|<[^<>]*>/gs, "").replaceAll("\\", "\\\\")).trim();
}

function closeBlock(element: Element, open: readonly Element[], format: Format, resolver: LinkResolver): string {
  const { token, parts, rows, alignments, isTight } = element;
  const inner = joinBlocks(parts);
  const depth = open.filter(
    ({ token: { tag, type } }) => /^(ul|ol|blockquote|dd)$/.test(tag) || type === "alert_open",
  ).length;
  const grandparent = open.at(-2);
  if (token.hidden && grandparent) grandparent.isTight = true;
  switch (token.type) {
    case "paragraph_open":
      return format.paragraph(inner);
    case "task_open":
      return format.paragraph(`${format.html ? "[" : format.text("[")}${token.info ? "x" : " "}] ${inner}`);
    case "heading_open":
      return format.heading(inner, resolver.level + Math.max(1, Number(token.tag.slice(1)) - 2));
    case "alert_open": {
      const title = token.content.toLowerCase() === token.info ? token.info.toUpperCase() : token.content;
      return format.quotation(joinBlocks([titleOf(resolver.phrase(title), format), inner]), depth);
    }
    case "blockquote_open":
    case "dd_open":
      return format.quotation(inner, depth);
    case "slide_open":
    case "tab_open":
      return joinBlocks([titleOf(resolver.phrase(token.content), format), inner]);
    case "dt_open":
      return titleOf(inner, format);
    case "list_item_open":
      return joinBlocks(parts, open.at(-1)?.isTight ? "\n" : "\n\n");
    case "bullet_list_open":
    case "carousel_open":
      return format.list(parts, { isTight, depth });
    case "ordered_list_open":
      return format.list(parts, { isTight, depth, start: Number(token.attrGet("start") ?? 1) });
    case "th_open":
      open.at(-3)?.alignments.push((/center|right/.exec(`${token.attrGet("style")}`)?.[0] ?? "left") as CellAlign);
      return inner;
    case "tr_open":
      grandparent?.rows.push(parts);
      return "";
    case "table_open":
      return format.table(rows, alignments);
    default:
      return inner;
  }
}

function titleOf(text: string, format: Format): string {
  return text && format.emphasis("strong", text.trim());
}

interface Phrase {
  text: string;
  /** The HTML tag that opened it, which may never be closed. */
  readonly tag?: string;
  readonly close: (inner: string) => string;
}

export function writeInline(tokens: readonly Token[], format: Format, resolver: LinkResolver): string {
  const whole: Phrase = { text: "", close: (inner) => inner };
  const open: Phrase[] = [];
  const write = (text: string): void => {
    (open.at(-1) ?? whole).text += text;
  };
  const close = (): void => {
    const phrase = open.pop();
    if (phrase) write(open.length > deepestEmphasis ? phrase.text : phrase.close(phrase.text));
  };
  const closeTags = (): void => {
    while (open.at(-1)?.tag) close();
  };
  const html = (source: string): void => {
    const [, slash, tag = ""] = /^<(\/?)(\w+)/.exec(source.toLowerCase()) ?? [];
    const kind = emphasisOfTag.get(tag);
    if (format.html) write(format.html(source));
    else if (tag === "br") write(format.lineBreak);
    else if (slash && open.at(-1)?.tag === tag) close();
    else if (!slash && kind) open.push({ text: "", tag, close: (inner) => format.emphasis(kind, inner) });
  };

  for (const token of tokens) {
    if (token.nesting === 1) open.push({ text: "", close: (inner) => closePhrase(token, inner, format, resolver) });
    else if (token.type === "html_inline") html(token.info ? "" : token.content);
    else if (token.nesting === 0) write(leafPhrase(token, format, resolver));
    else {
      closeTags();
      close();
    }
  }
  closeTags();
  return whole.text;
}

function closePhrase(token: Token, inner: string, format: Format, resolver: LinkResolver): string {
  const kind = emphasisOfTag.get(token.tag);
  if (kind) return format.emphasis(kind, inner);
  if (token.tag !== "a") return inner;
  if (token.type === "reference_open") return resolver.reference(token.info, inner);
  return token.type === "link_open" ? resolver.link(inner, `${token.attrGet("href")}`) : format.link(inner, token.info);
}

function leafPhrase(token: Token, format: Format, resolver: LinkResolver): string {
  switch (token.type) {
    case "softbreak":
      return "\n";
    case "hardbreak":
      return format.lineBreak;
    case "code_inline":
    case "key":
      return format.code(token.content);
    case "maths":
      return format.maths(token.content, token.markup === "$$");
    case "reference":
      return resolver.reference(token.info);
    case "chunk_name":
      return resolver.chunkName(token.info);
    case "footnote_cue":
      return resolver.cue(token);
    case "image":
      return resolver.image(token);
    default:
      return format.text(token.content);
  }
}
