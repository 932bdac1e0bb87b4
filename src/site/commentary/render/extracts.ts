// Code shown in commentary: fenced, indented or included from a file.

import { findLanguage } from "../../../languages/index.ts";
import type { Position } from "../../../model/diagnostic.ts";
import { escapeText } from "../../html.ts";
import { hrefOfUrl, urlAt } from "../syntax/autolink.ts";
import { crossReferenceAt } from "../syntax/cross-reference.ts";
import { resolveReference } from "./links.ts";
import { writeMaths } from "./maths.ts";
import { type Renderer, startTag, type Writer } from "./writer.ts";

/** Takes `Inform 7`, `js title="a.js"`, `rust,ignore`, `{.python #name}` and `{r echo=FALSE}`. */
function languageIn(words: readonly string[]): string | undefined {
  const info = words.join(" ");
  if (findLanguage(info)) return info;
  return /^(?:\{\s*)?\.?([\w+][\w#+.-]*)(?![\w#+.=-])/.exec(info)?.[1] ?? /[{\s]\.([\w+-]+)/.exec(info)?.[1];
}

/** Stands in for a link while the code round it is coloured. No grammar can split one character. */
const placeholder = "\uE000";

function linkAt(code: string, offset: number, out: Writer, at: Position): { html: string; end: number } | undefined {
  if (code[offset] === placeholder) return { html: placeholder, end: offset + 1 };
  const url = urlAt(code, offset);
  const found = url ? { target: hrefOfUrl(url), text: url, end: offset + url.length } : crossReferenceAt(code, offset);
  if (!found || code.slice(offset, found.end).includes("\n")) return undefined;
  const { href, text } = resolveReference(found.target, out, at);
  const shown = escapeText(found.text ?? text);
  return { html: href === undefined ? shown : `${startTag("a", { href })}${shown}</a>`, end: found.end };
}

async function hyperlinked(code: string, language: string | undefined, out: Writer, at: Position): Promise<string> {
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

/** Inweb's authors set an extract off with a tab, which its box makes needless. */
function withoutTabMargin(code: string): string {
  return code.startsWith("\t") && !/^[^\t\n]/m.test(code) ? code.replace(/^\t/gm, "") : code;
}

/** `info` is what follows a fence: a language, then perhaps `hyperlinked` or `undisplayed`. */
export async function writeExtract(text: string, info: string, out: Writer, at: Position): Promise<void> {
  const words = info.split(/\s+/);
  const named = languageIn(words.filter((word) => word && word !== "hyperlinked" && word !== "undisplayed"));
  const language = named === undefined || named === "code" ? out.page.language : named;
  const code = withoutTabMargin(text.endsWith("\n") ? text.slice(0, -1) : text);
  const html = words.includes("hyperlinked")
    ? await hyperlinked(code, language, out, at)
    : await out.page.host.code(code, language, at);
  const classes = words.includes("undisplayed") ? "extract undisplayed" : "extract";
  out.html += `<pre class="${classes}" tabindex="0"><code>${html}</code></pre>\n`;
}

export const extract: Renderer = (token, out) => {
  const info = token.info.trim();
  if (info !== "math") return writeExtract(token.content, info, out, out.at(token));
  if (out.page.conventions.maths === false) return writeExtract(token.content, "text", out, out.at(token));
  return writeMaths(token.content, true, out, out.at(token));
};
