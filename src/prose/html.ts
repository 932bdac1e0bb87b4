// Converts prose in HTML. Its elements may stay open across a chunk, and old pages leave many unclosed.
import type { Conversion, Converter } from "./converter.ts";
import { decodeText, type HtmlToken, htmlTokens } from "./html-tokens.ts";
import { withoutMarkup } from "./plain-text.ts";
import { quotation, spansOfQuotation, unescaped } from "./quoted-code.ts";
import { type Inline, imageSpan, lineBreak, markup, plain, type Style, settled, toMarkdown } from "./spans.ts";
import { anchorName } from "./writer.ts";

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
const quotations = new RegExp(`(${quotation})`, "g");
const notMarkup = new RegExp(`${quotation}|@<<`, "g");

export const convertHtml: Converter = (conversion) => {
  const { writer, quotesCode } = conversion;
  const page = new Page(conversion);
  return ({ text }) => {
    // A `<` in quoted code starts no tag.
    const tags = quotesCode ? text.replace(notMarkup, (code) => code.replaceAll("<", " ")) : text;
    for (const token of htmlTokens(tags)) {
      const written = text.slice(token.start, token.end);
      if (token.kind === "start" || token.kind === "end") page.tag(token);
      else if (token.kind === "text") page.text(written);
      writer.line += written.split("\n").length - 1;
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
    const { writer, quotesCode } = this.#conversion;
    for (const [at, piece] of (quotesCode ? html.split(quotations) : [html]).entries()) {
      const text = decodeText(quotesCode ? unescaped(piece) : piece);
      if (at % 2 === 1) writer.writeAll(spansOfQuotation(piece, this.style));
      else if (this.#innermost(/^pre$/)) writer.write(markup(text));
      else writer.write({ text: text.replace(/[ \t\n]+/g, " "), style: this.style });
    }
  }

  tag({ kind, name, attributes }: HtmlToken): void {
    if (blocks.has(name)) this.#conversion.writer.endParagraph();
    if (kind === "end") {
      this.#close(this.#open.findLastIndex((element) => element.name === name));
      return;
    }
    for (const [starts, ends, within] of implied) {
      const at = this.#open.findLastIndex((element) => ends.has(element.name) || within.test(element.name));
      if (starts.has(name) && ends.has(this.#open[at]?.name ?? "")) this.#close(at);
    }
    if (this.#open.length < deepestElement) this.#start(name, (key) => attributes.get(key)?.value);
  }

  closeCaptures(): void {
    this.#close(this.#open.findIndex(({ name }) => captured.test(name) || name === "table"));
  }

  #close(depth: number): void {
    while (depth >= 0 && this.#open.length > depth) this.#open.pop()?.onClose?.();
  }

  #start(name: string, attribute: (name: string) => string | undefined): void {
    const { writer } = this.#conversion;
    const label = attribute("id") ?? (name === "a" ? attribute("name") : undefined);
    const href = name === "a" ? attribute("href") : undefined;
    const source = attribute("src");
    if (label) writer.label(anchorName(label));
    if (name === "br") writer.write(lineBreak);
    else if (name === "img" && source) writer.write(imageSpan(attribute("alt") ?? "", source));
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
