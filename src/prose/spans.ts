// Running text as a flat list of styled spans, and how it is written as Markdown.
import { indentOf } from "./lines.ts";
import { codeSpan, destination, escapeInline } from "./markdown.ts";

export interface Style {
  readonly italic?: boolean;
  readonly bold?: boolean;
  readonly code?: boolean;
  readonly link?: string;
}

export interface Span {
  readonly text: string;
  readonly style: Style;
  /** What the text is written in, if it is not plain. It is then on one line. */
  readonly markup?: "markdown" | "tex";
}

/** A function stands for what is known only once the whole document is read, such as a forward reference. */
export type Inline = Span | (() => readonly Span[]);

const longestInlineFormula = 900;

export const lineBreak: Span = { text: "<br>", style: {}, markup: "markdown" };

export function plain(text: string): Span {
  return { text, style: {} };
}

export function markup(text: string, style: Style = {}): Span {
  return { text, style, markup: "markdown" };
}

export function mathsSpan(formula: string, { link }: Style = {}): Span {
  return { text: formula, style: { link }, markup: "tex" };
}

export function imageSpan(description: string, path: string): Span {
  // A bare name would be sought in `Figures`.
  return markup(`![${escapeInline(description)}](${destination(path.includes("/") ? path : `./${path}`)})`);
}

export function settled(inlines: readonly Inline[]): Span[] {
  return inlines.flatMap((inline) => (typeof inline === "function" ? inline() : inline));
}

export function isBlankInline(inline: Inline): boolean {
  return typeof inline !== "function" && (inline === lineBreak || inline.text.trim() === "");
}

/** Without white space or line breaks at either end. */
export function toMarkdown(inlines: readonly Inline[]): string {
  const spans = settled(inlines);
  const inner = spans.slice(Math.max(0, spans.findIndex(isVisible)), spans.findLastIndex(isVisible) + 1);
  const links = runs(inner.map(withDollars), ({ link }) => link).map(([link, run], at, all) => {
    const text = emphasised(run);
    if (link !== undefined) return around(text, "[", `](${destination(link)})`);
    return at < all.length - 1 ? text.replace(/!$/, "\\!") : text;
  });
  return links
    .join("")
    .replace(/[ \n]{2,}/g, (gap) => (gap.includes("\n") ? "\n" : " "))
    .trim();
}

function isVisible(span: Span): boolean {
  return !isBlankInline(span);
}

/** Asterisks work only at the edges of words, so anywhere else emphasis is written as HTML. */
function emphasised(spans: readonly Span[]): string {
  const pieces = runs(spans, ({ italic, bold }) => (italic ? 1 : 0) + (bold ? 2 : 0));
  const texts = pieces.map(([, run]) => unemphasised(run));
  const standsApart = (at: number): boolean =>
    [at - 1, at + 1].every((next) => !pieces[next]?.[0]) &&
    (/^\s/.test(texts[at] ?? "") || /^[\s(“"]?$/.test(texts[at - 1]?.at(-1) ?? "")) &&
    (/\s/.test(texts[at]?.at(-1) ?? "") || /^[\s.,;:!?)”"<]?$/.test(texts[at + 1]?.[0] ?? ""));
  const written = pieces.map(([stars], at) => {
    const text = texts[at] ?? "";
    if (stars === 0) return text;
    if (standsApart(at)) return around(text, "*".repeat(stars), "*".repeat(stars));
    const italic = stars === 2 ? text : around(text, "<em>", "</em>");
    return stars === 1 ? italic : around(italic, "<strong>", "</strong>");
  });
  return written.join("");
}

function unemphasised(spans: readonly Span[]): string {
  const pieces = runs(spans, ({ code }, { markup }) => (markup ? "raw" : code ? "code" : "text"));
  const written = pieces.map(([kind, run]) => {
    const text = run.map((span) => span.text).join("");
    if (kind === "raw") return text;
    return kind === "code" ? inside(text, codeSpan) : withLinkedUrls(text, run[0]?.style);
  });
  return written.join("");
}

/** Bare dollars would not be taken for maths before a word, a digit or another formula. */
function withDollars(span: Span, at: number, spans: readonly Span[]): Span {
  if (span.markup !== "tex") return span;
  const next = spans[at + 1];
  const isTouched = next?.markup === "tex" || /^[\w{(]/.test(next?.text ?? "");
  if (span.text.length > longestInlineFormula) return markup(`$$${span.text}$$`, span.style);
  return markup(isTouched ? `$\`${span.text}\`$` : `$${span.text}$`, span.style);
}

function withLinkedUrls(text: string, style: Style | undefined): string {
  if (style?.link !== undefined || !text.includes("://")) return escapeInline(text);
  const pieces = text.split(/\b(https?:\/\/[^\s<>"“”]{0,2000}[\w/])/);
  return pieces.map((piece, at) => (at % 2 === 1 ? `<${piece}>` : escapeInline(piece))).join("");
}

function around(text: string, open: string, close: string): string {
  return inside(text, (words) => `${open}${words}${close}`);
}

/** Changes the text but for the white space at its ends, which Markdown wants outside any delimiters. */
function inside(text: string, change: (words: string) => string): string {
  const words = text.trim();
  if (words === "") return text;
  const start = indentOf(text);
  return text.slice(0, start) + change(words) + text.slice(start + words.length);
}

function runs<Key>(spans: readonly Span[], keyOf: (style: Style, span: Span) => Key): [Key, Span[]][] {
  const found: [Key, Span[]][] = [];
  for (const span of spans) {
    const key = keyOf(span.style, span);
    const last = found.at(-1);
    if (last && last[0] === key) last[1].push(span);
    else found.push([key, [span]]);
  }
  return found;
}
