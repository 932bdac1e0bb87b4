// What renderers share through a page.
import type { Conventions } from "../../../model/conventions.ts";
import type { Position } from "../../../model/diagnostic.ts";
import type { Words } from "../../words.ts";
import type { CommentaryHost } from "../host.ts";
import type { ParsedPage } from "../parsed-page.ts";
import type { FootnoteNumbers } from "./footnote-numbers.ts";
import type { HeadingLevels } from "./heading-levels.ts";
import type { Typesetter } from "./typesetter.ts";

export interface Phrase {
  readonly html: string;
  readonly text: string;
}

export interface PageState {
  readonly host: CommentaryHost;
  readonly conventions: Conventions;
  /** The language of extracts that name none. */
  readonly language: string | undefined;
  readonly t: Words["t"];
  readonly parsed: ParsedPage;
  readonly levels: HeadingLevels;
  /** What the page cannot show, each with the place where it was first met. */
  readonly leftOut: Map<string, Position>;
  /** How many it has drawn so far. */
  diagrams: number;
  readonly footnotes: FootnoteNumbers;
  readonly maths: Typesetter;
  /** Renders a line of Markdown. With `links` off it holds no `<a>`, and raw HTML is text. */
  inline(text: string, at: Position, links: boolean): Promise<Phrase>;
  /** The same for what a reader clicks, such as a tab: it may hold raw HTML, but no link. */
  label(text: string, at: Position): Promise<Phrase>;
}
