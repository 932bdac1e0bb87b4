// Gathers the HTML of one piece of commentary, with its plain text, tags and headings.
import type { Token } from "markdown-it";
import type { Position } from "../../../model/diagnostic.ts";
import { escapeHtml, escapeText } from "../../html.ts";
import type { Locator } from "./locator.ts";
import { OpenElements } from "./open-elements.ts";
import type { PageState } from "./page.ts";

/** Writes one token. `next` is the token after it, which for the start of a paragraph or heading is its text. */
export type Renderer = (token: Token, out: HtmlWriter, next: Token | undefined) => void | Promise<void>;

/** An attribute whose value is undefined is left out. */
export function startTag(name: string, attributes: Readonly<Record<string, string | number | undefined>>): string {
  let html = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined) html += value === "" && key !== "alt" ? ` ${key}` : ` ${key}="${escapeHtml(`${value}`)}"`;
  }
  return `${html}>`;
}

export class HtmlWriter {
  html = "";
  text = "";
  /** The code of its extracts, which is not part of `text`. */
  code = "";
  readonly tags = new Set<string>();
  readonly headings: { id: string; text: string; depth: number }[] = [];
  readonly elements = new OpenElements();
  readonly page: PageState;
  locator: Locator;
  readonly #links: boolean;

  constructor(page: PageState, locator: Locator, links: boolean) {
    this.page = page;
    this.locator = locator;
    this.#links = links;
  }

  /** Links don't nest. */
  get canLink(): boolean {
    return this.#links && !this.elements.has("a");
  }

  at(token: Token): Position {
    return this.locator.positionOf(token);
  }

  write(text: string): void {
    this.html += escapeText(text);
    this.text += text;
  }

  leaveOut(what: string, at: Position): void {
    if (!this.page.leftOut.has(what)) this.page.leftOut.set(what, at);
  }

  /** Starts an element that the next closing token will end. */
  open(name: string, start: string, end = `</${name}>`): void {
    this.html += start;
    this.elements.open(name, end);
  }

  /** Starts a link, or without an address just a stretch of text. */
  openLink(href: string | undefined, attributes?: Readonly<Record<string, string | undefined>>): void {
    if (href !== undefined && this.canLink)
      this.open("a", startTag("a", attributes ? { ...attributes, href } : { href }));
    else this.open("", "", "");
  }

  writeLink(href: string | undefined, text: string): void {
    this.openLink(href);
    this.write(text);
    this.close();
  }

  close(): void {
    this.html += this.elements.close();
  }
}
