// Paragraphs, headings, tables, anchors, tasks and carousels.

import type { Token } from "markdown-it";
import { escapeHtml } from "../../html.ts";
import { insertsBlock } from "./images.ts";
import { plainText } from "./plain-text.ts";
import { type Renderer, startTag } from "./writer.ts";

const isFigure = (tokens: readonly Token[]): boolean => tokens.length === 1 && tokens[0]?.type === "image";

/** The paragraphs of a tight list are `hidden`: they have no tags. */
export const paragraph: Renderer = (token, out, next) => {
  const inside = next?.children ?? [];
  if (token.hidden) out.open("", "", "");
  else if (inside.some(insertsBlock)) out.open("div", '<div class="inclusion">', "</div>\n");
  else out.open("p", isFigure(inside) ? '<p class="figure">' : "<p>", "</p>\n");
};

export const task: Renderer = (token, out, next) => {
  paragraph(token, out, next);
  const isDone = token.info === "done";
  const state = `${isDone ? "checked " : ""}aria-label="${escapeHtml(isDone ? out.page.t("Done") : out.page.t("Not done"))}"`;
  out.html += `<input type="checkbox" disabled ${state}> `;
};

export const heading: Renderer = (token, out, next) => {
  const id = token.attrGet("id")?.toString();
  if (id === undefined) return out.open("", "", "");
  const text = plainText(next?.children ?? []).trim();
  const level = out.page.levels.next(Number(token.tag.slice(1)));
  if (text) out.headings.push({ id, text, depth: level - 2 });
  out.open(`h${level}`, startTag(`h${level}`, { id }), `</h${level}>\n`);
};

export const anchor: Renderer = (token, out) => {
  const id = out.page.parsed.anchors.take(token.info);
  if (id !== undefined) out.html += `${startTag("span", { id })}</span>`;
};

export const table: Renderer = (_token, out) => {
  out.tags.add("Tables");
  out.open("table", '<div class="table" tabindex="0"><table>', "</table></div>\n");
};

export const carousel: Renderer = (_token, out) => {
  out.tags.add("Carousels");
  out.open("ul", `<ul class="carousel" tabindex="0" aria-label="${escapeHtml(out.page.t("Slides"))}">`, "</ul>\n");
};

export const slide: Renderer = async (token, out) => {
  const { html, text } = await out.page.inline(token.content, out.at(token), false);
  const caption = html && `<figcaption>${html}</figcaption>`;
  const [above, below] = token.info === "above" ? [caption, ""] : ["", caption];
  out.text += `${text} `;
  out.open("li", `<li><figure>${above}`, `${below}</figure></li>\n`);
};
