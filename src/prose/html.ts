// Converts prose in HTML. Its elements may stay open across a chunk, and old pages leave many unclosed.
import MarkdownIt from "markdown-it";
import xss from "xss";
import type { Conversion, Converter } from "./converter.ts";
import { withoutMarkup } from "./plain-text.ts";
import { quotation, spansOfQuotation, unescaped } from "./quoted-code.ts";
import { type Inline, image, lineBreak, markup, plain, type Style, settled, toMarkdown } from "./spans.ts";
import { anchorName } from "./writer.ts";

// The package is CommonJS, and Node cannot see this as a named export.
const { parseAttr } = xss as unknown as typeof import("xss");

type Attributes = ReadonlyMap<string, string>;

interface Element {
  readonly name: string;
  readonly style: Style;
  readonly onClose?: () => void;
  /** Of a list: how many items it has had. Of a table: its rows. */
  items: number;
  readonly rows: Inline[][][];
}

const words = (names: string): ReadonlySet<string> => new Set(names.split(" "));
const styles: readonly (readonly [ReadonlySet<string>, Style])[] = [
  [words("em i cite var dfn"), { italic: true }],
  [words("b strong dt"), { bold: true }],
  [words("tt code kbd samp"), { code: true }],
];
const blocks = words("p div hr center address section body ul ol dl dt caption figure figcaption");
/** What the start of an element ends, without an end tag, and the ancestor at which the search for it stops. */
const implied: readonly (readonly [starts: ReadonlySet<string>, ends: ReadonlySet<string>, within: RegExp])[] = [
  [words("li"), words("li"), /^[uo]l$/],
  [words("dt dd"), words("dt dd"), /^dl$/],
  [words("td th tr"), words("td th"), /^table$/],
];
const captured = /^(h[1-6]|title|pre|t[dh]|script|style)$/;
const deepestElement = 100;
const tag = String.raw`<!--[\s\S]{0,5000}?-->|<[/!]?[a-zA-Z][^<>]{0,2000}>`;

export const convertHtml: Converter = (conversion) => {
  const page = new Page(conversion);
  const marks = new RegExp(conversion.quotesCode ? `(${quotation}|@<<|${tag})` : `(${tag})`);
  return ({ text }) => {
    for (const [at, piece] of text.split(marks).entries()) {
      if (at % 2 === 0 || piece[0] === "@") page.text(conversion.quotesCode ? unescaped(piece) : piece);
      else if (piece[0] === "[") conversion.writer.writeAll(spansOfQuotation(piece, page.style));
      else page.tag(piece);
      conversion.writer.line += piece.split("\n").length - 1;
    }
    page.closeCaptures();
  };
};

class Page {
  readonly #conversion: Conversion;
  readonly #open: Element[] = [];

  constructor(conversion: Conversion) {
    this.#conversion = conversion;
  }

  get style(): Style {
    return this.#open.at(-1)?.style ?? {};
  }

  text(html: string): void {
    const { writer } = this.#conversion;
    const text = decoded(html);
    if (this.#open.some(({ name }) => name === "pre")) writer.write(markup(text));
    else writer.write({ text: text.replace(/[ \t\n]+/g, " "), style: this.style });
  }

  tag(written: string): void {
    const [, slash, found, rest = ""] = /^<(\/?)([a-z][a-z\d]*)(.*)>$/is.exec(written) ?? [];
    const name = found?.toLowerCase();
    if (name === undefined) return;
    if (blocks.has(name)) this.#conversion.writer.endParagraph();
    if (slash) return void this.#close(this.#open.findLastIndex((element) => element.name === name));
    for (const [starts, ends, within] of implied) {
      const at = this.#open.findLastIndex((element) => ends.has(element.name) || within.test(element.name));
      if (starts.has(name) && ends.has(this.#open[at]?.name ?? "")) this.#close(at);
    }
    const attributes = new Map<string, string>();
    parseAttr(rest, (key, value) => (attributes.set(key, decoded(value)) && "") || "");
    if (this.#open.length < deepestElement) this.#start(name, attributes);
  }

  closeCaptures(): void {
    this.#close(this.#open.findIndex(({ name }) => captured.test(name) || name === "table"));
  }

  #close(depth: number): void {
    while (depth >= 0 && this.#open.length > depth) this.#open.pop()?.onClose?.();
  }

  #start(name: string, attributes: Attributes): void {
    const { writer } = this.#conversion;
    const label = attributes.get("id") ?? (name === "a" ? attributes.get("name") : undefined);
    const href = name === "a" ? attributes.get("href") : undefined;
    const source = attributes.get("src");
    if (label) writer.label(anchorName(label));
    if (name === "br") writer.write(lineBreak);
    else if (name === "img" && source) writer.write(image(attributes.get("alt") ?? "", source));
    else if (name === "tr") this.#innermost(/^table$/)?.rows.push([]);
    else if (!/^(p|hr|img|meta|link)$/.test(name)) {
      const link = href?.startsWith("#") ? `#${anchorName(href.slice(1))}` : (href ?? this.style.link);
      const style = { ...this.style, ...styles.find(([names]) => names.has(name))?.[1], link };
      const rows: Element["rows"] = [];
      this.#open.push({ name, style, items: 0, rows, onClose: this.#begin(name, rows) });
    }
  }

  /** Does what the start of an element asks, and gives what its end will. */
  #begin(name: string, rows: Element["rows"]): (() => void) | undefined {
    const { writer } = this.#conversion;
    if (captured.test(name)) {
      writer.startCapture();
      return () => this.#use(name, writer.endCapture());
    }
    if (name === "table") return () => writer.table(rows, rows.length > 1);
    if (/^(sub|sup)$/.test(name)) {
      writer.write(markup(`<${name}>`));
      return () => writer.write(markup(`</${name}>`));
    }
    if (!/^(li|dd|blockquote)$/.test(name)) return undefined;
    const list = this.#innermost(/^[uo]l$/);
    writer.enter(name !== "li" ? ">" : list?.name === "ol" ? `${++list.items}.` : "-");
    return () => writer.leave();
  }

  #use(name: string, inlines: Inline[]): void {
    const { writer, metadata } = this.#conversion;
    if (name === "title") metadata.set("title", withoutMarkup(toMarkdown(inlines)));
    else if (name === "pre") writer.verbatim(settled(inlines).reduce((code, { text }) => code + text, ""));
    else if (name[0] === "h") writer.heading(inlines, Number(name[1]));
    else if (name[0] === "t") {
      const row = this.#innermost(/^table$/)?.rows.at(-1);
      if (row) row.push(inlines);
      else writer.writeAll([...inlines, plain(" ")]);
    }
  }

  #innermost(name: RegExp): Element | undefined {
    return this.#open.findLast((element) => name.test(element.name));
  }
}

const { unescapeAll } = new MarkdownIt().utils;

function decoded(html: string): string {
  return html.includes("&")
    ? unescapeAll(html.replaceAll("\\", "\\\\").replace(/&(lt|gt|amp|quot|nbsp)(?![\w;=])/g, "&$1;"))
    : html;
}
