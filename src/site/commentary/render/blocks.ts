// Paragraphs, headings, tables, tasks, alerts and carousels.
import type { Token } from "markdown-it";
import { insertsBlock } from "./images.ts";
import { plainText } from "./plain-text.ts";
import type { Renderer } from "./writer.ts";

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
  const state = token.info === "done" ? 'checked aria-label="Done"' : 'aria-label="Not done"';
  out.html += `<input type="checkbox" disabled ${state}> `;
};

export const heading: Renderer = (token, out, next) => {
  const text = plainText(next?.children ?? []).trim();
  if (!next?.content) return out.open("", "", "");
  const { ids } = out.page;
  const id = ids.heading(text);
  const level = ids.level(Number(token.tag.slice(1)));
  if (text) out.headings.push({ id, text, depth: level - 2 });
  out.open(`h${level}`, `<h${level} id="${id}">`, `</h${level}>\n`);
};

export const table: Renderer = (_token, out) => {
  out.tags.add("Tables");
  out.open("table", '<div class="table" tabindex="0"><table>', "</table></div>\n");
};

export const alert: Renderer = async (token, out) => {
  const { html: title } = await out.page.inline(token.content, out.at(token), false);
  out.open("div", `<div class="alert alert-${token.info}" role="note"><p class="alert-title">${title}</p>`, "</div>\n");
};

export const carousel: Renderer = (_token, out) => {
  out.tags.add("Carousels");
  out.open("ul", '<ul class="carousel" tabindex="0" aria-label="Slides">', "</ul>\n");
};

export const slide: Renderer = async (token, out) => {
  const { html, text } = await out.page.inline(token.content, out.at(token), false);
  const caption = html && `<figcaption>${html}</figcaption>`;
  const [above, below] = token.info === "above" ? [caption, ""] : ["", caption];
  out.text += `${text} `;
  out.open("li", `<li><figure>${above}`, `${below}</figure></li>\n`);
};
