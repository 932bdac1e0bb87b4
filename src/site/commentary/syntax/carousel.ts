// Inweb's carousels: lists in which every item starts with `(carousel "Caption")`.
import type { Token } from "markdown-it";
import { dropFirstLine } from "./first-line.ts";

const marker = /^\(carousel(?: "(.*)")?(?: (?:captioned )?(above|below))?\)[ \t]*(?:\n|$)/;

export function markCarousel(tokens: readonly Token[], index: number): void {
  const list = tokens[index];
  if (!list) return;
  const slides: { item: Token; paragraph: Token; inline: Token; match: RegExpExecArray }[] = [];
  for (let at = index + 1, item = tokens[at]; item && item.level > list.level; item = tokens[++at]) {
    if (item.type !== "list_item_open" || item.level !== list.level + 1) continue;
    const [paragraph, inline] = [tokens[at + 1], tokens[at + 2]];
    const match = inline && marker.exec(inline.content);
    if (paragraph?.type !== "paragraph_open" || !match) return;
    slides.push({ item, paragraph, inline, match });
  }
  list.type = "carousel_open";
  for (const { item, paragraph, inline, match } of slides) {
    Object.assign(item, { type: "slide_open", content: match[1] ?? "", info: match[2] ?? "below" });
    dropFirstLine(paragraph, inline);
  }
}
