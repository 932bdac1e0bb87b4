// Reads a menu that is written as Markdown lists of links: the `SUMMARY.md` of mdBook and GitBook.
import { dirname, resolve } from "node:path";
import MarkdownIt, { type Token } from "markdown-it";
import { deepestEntry } from "../../../model/navigation.ts";
import { decoded } from "../../../model/text.ts";
import { type BookEntry, isWebAddress } from "./book.ts";

interface Open extends BookEntry {
  readonly children: BookEntry[];
}

export function readSummary(file: string, text: string): BookEntry[] {
  const tokens = new MarkdownIt({ html: true, maxNesting: 1_000 }).parse(text, {});
  const top: BookEntry[] = [];
  let part = top;
  /** The list items that are open, outermost first. Each is absent until its text comes. */
  const items: (Open | undefined)[] = [];
  for (const [at, token] of tokens.entries()) {
    if (token.type === "list_item_open") items.push(undefined);
    if (token.type === "list_item_close") items.pop();
    if (token.type === "hr") part = top;
    if (token.type !== "inline") continue;
    const inline = token.children ?? [];
    const links = linksIn(inline, dirname(file));
    const opening = tokens[at - 1];
    if (items.length > 0) {
      const parent = items.slice(0, Math.min(items.length - 1, deepestEntry - 2)).findLast(Boolean);
      const listings = links.length > 0 || items.at(-1) ? links : [{ title: wordsOf(inline), children: [] }];
      for (const listing of listings) (parent?.children ?? part).push(listing);
      items[items.length - 1] ??= listings[0];
    } else if (opening?.type !== "heading_open") {
      // Links outside any list are a book's prefix and suffix chapters, which belong to no part.
      if (links.length > 0 && part.length > 0) part = top;
      for (const link of links) part.push(link);
    } else if (!isTitleOfSummary(opening, tokens)) {
      part = [];
      top.push({ ...links[0], title: wordsOf(inline), collapsed: false, children: part });
    }
  }
  return top;
}

function isTitleOfSummary(heading: Token, tokens: readonly Token[]): boolean {
  return heading.tag === "h1" && heading === tokens.find(({ type }) => type !== "html_block");
}

function linksIn(inline: readonly Token[], folder: string): Open[] {
  const links: Open[] = [];
  let start = 0;
  for (const [at, { type }] of inline.entries()) {
    if (type === "link_open") start = at;
    if (type !== "link_close") continue;
    const href = String(inline[start]?.attrGet("href") ?? "");
    const name = decoded(href.replace(/[?#].*/s, "")).replace(/^\//, "./");
    const target = isWebAddress(href) ? { url: href } : { path: name ? resolve(folder, name) : undefined };
    links.push({ title: wordsOf(inline.slice(start, at)), ...target, children: [] });
  }
  return links;
}

function wordsOf(inline: readonly Token[]): string {
  const wordsIn = ({ type, content }: Token): string =>
    type === "softbreak" ? " " : type === "text" || type === "code_inline" ? content : "";
  return inline.map(wordsIn).join("").trim();
}
