// Code shown in commentary: fenced, indented or included from a file.

import type { Position } from "../../../model/diagnostic.ts";
import { joinLines } from "../../../model/text.ts";
import { escapeText } from "../../html.ts";
import { type Extract, extractOf } from "../fences/extract.ts";
import { withLineElements } from "../fences/line-html.ts";
import { type LineMark, markedLines } from "../fences/lines.ts";
import { hrefOfUrl, urlAt } from "../syntax/autolink.ts";
import { crossReferenceAt } from "../syntax/cross-reference.ts";
import { resolveReference } from "./links.ts";
import { writeMaths } from "./maths.ts";
import { type HtmlWriter, type Renderer, startTag } from "./writer.ts";

/** Stands in for a link while the code round it is coloured. No grammar can split one character. */
const placeholder = "\uE000";

function linkAt(
  code: string,
  offset: number,
  out: HtmlWriter,
  at: Position,
): { html: string; end: number } | undefined {
  if (code[offset] === placeholder) return { html: placeholder, end: offset + 1 };
  const url = urlAt(code, offset);
  const found = url ? { target: hrefOfUrl(url), text: url, end: offset + url.length } : crossReferenceAt(code, offset);
  if (!found || code.slice(offset, found.end).includes("\n")) return undefined;
  const { href, text } = resolveReference(found.target, out, at);
  const shown = escapeText(found.text ?? text);
  return { html: href === undefined ? shown : `${startTag("a", { href })}${shown}</a>`, end: found.end };
}

async function hyperlinked(code: string, language: string | undefined, out: HtmlWriter, at: Position): Promise<string> {
  const links: string[] = [];
  let masked = "";
  let copied = 0;
  for (const { index } of code.matchAll(/\/\/|https?:|\uE000/g)) {
    const link = index < copied ? undefined : linkAt(code, index, out, at);
    if (!link) continue;
    links.push(link.html);
    masked += code.slice(copied, index) + placeholder;
    copied = link.end;
  }
  const html = await out.page.host.code(masked + code.slice(copied), language, at);
  let next = 0;
  return html.replaceAll(placeholder, () => links[next++] ?? "");
}

function markOfDiff(line: string): LineMark | undefined {
  if (/^(?:\+\+\+|---) /.test(line)) return undefined;
  return line.startsWith("+") ? "added" : line.startsWith("-") ? "removed" : undefined;
}

export async function writeExtract(extract: Extract, out: HtmlWriter, at: Position): Promise<void> {
  const { title, href, firstNumber } = extract;
  const language = extract.language === undefined || extract.language === "code" ? out.page.language : extract.language;
  const lines = markedLines(extract);
  const code = joinLines(lines);
  const coloured = await (extract.hyperlinked
    ? hyperlinked(code, language, out, at)
    : out.page.host.code(code, language, at));
  const isDiff = language === "diff";
  const marks = lines.map(({ text, mark }) => mark ?? (isDiff ? markOfDiff(text) : undefined));
  const html =
    firstNumber !== undefined || marks.some(Boolean) ? withLineElements(coloured, marks, firstNumber) : coloured;

  const classes = `extract${extract.undisplayed ? " undisplayed" : ""}${isDiff ? " diff" : ""}`;
  const id = extract.id && out.page.parsed.anchors.take(extract.id);
  if (title) {
    out.open("figure", '<figure class="titled"><figcaption>', "</figure>\n");
    out.writeLink(href, title);
    out.html += "</figcaption>";
    out.text += " ";
  }
  out.html += `${startTag("pre", { class: classes, id, tabindex: "0" })}<code>${html}</code></pre>\n`;
  if (title) out.close();
  out.code += `${code}\n`;
}

async function writeDiagram(extract: Extract, out: HtmlWriter, at: Position): Promise<void> {
  const { drawDiagram } = await import("../diagrams/index.ts");
  const drawing = await drawDiagram(extract.code, `diagram:${++out.page.diagrams}:`);
  if ("problem" in drawing) {
    const hint = "flowcharts, XY charts and state, sequence, class and ER diagrams can be drawn";
    out.page.host.warn(`this diagram is shown as its source: ${drawing.problem}`, at, hint);
    return writeExtract(extract, out, at);
  }
  const caption = extract.title ? `<figcaption>${escapeText(extract.title)}</figcaption>` : "";
  const id = extract.id && out.page.parsed.anchors.take(extract.id);
  out.tags.add("Figures");
  out.html += `${startTag("figure", { class: "diagram", id, tabindex: "0" })}${drawing.svg}${caption}</figure>\n`;
  out.text += `${drawing.words} `;
}

export const extract: Renderer = (token, out) => {
  const [found, at] = [extractOf(token), out.at(token)];
  if (found.language === "mermaid") return writeDiagram(found, out, at);
  if (found.language !== "math") return writeExtract(found, out, at);
  if (out.page.conventions.maths === false) return writeExtract({ ...found, language: "text" }, out, at);
  return writeMaths(token.content, true, out, at);
};
