// Renders the commentary of one page.
import { remember } from "../../model/collections.ts";
import type { Conventions } from "../../model/conventions.ts";
import type { Position } from "../../model/diagnostic.ts";
import type { Commentary } from "../../model/web.ts";
import { escapeText } from "../html.ts";
import type { CommentaryHost } from "./host.ts";
import { ParsedPage } from "./parsed-page.ts";
import { parseInline } from "./parser.ts";
import { FootnoteNumbers } from "./render/footnote-numbers.ts";
import { writeNotes } from "./render/footnotes.ts";
import { Ids } from "./render/ids.ts";
import { writeTokens } from "./render/index.ts";
import { Locator } from "./render/locator.ts";
import type { Page, Phrase } from "./render/page.ts";
import { Typesetter } from "./render/typesetter.ts";
import { Writer } from "./render/writer.ts";
import { type Context, oneLine } from "./syntax/context.ts";
import { markupPattern } from "./syntax/text.ts";

export interface RenderedCommentary {
  /** Sanitised and balanced, with any footnotes at its end. */
  readonly html: string;
  /** For the search index. */
  readonly text: string;
  /** Inweb's automatic tags, such as `Figures` and `Tables`. */
  readonly tags: readonly string[];
  /** The headings within it, for the page's outline. Depth 0 is `##`. */
  readonly headings: readonly { readonly id: string; readonly text: string; readonly depth: number }[];
}

/** Keeps what runs through a page: footnote numbers, link definitions and the ids that are taken. Call it in order. */
export interface PageCommentary {
  render(commentary: Commentary): Promise<RenderedCommentary>;
  /** A heading, purpose or chunk name. With `links` off it can stand inside an `<a>`, and raw HTML is text. */
  inline(text: string, at: Position, links: boolean): Promise<Phrase>;
  /** Takes GitHub's id for a heading of the page's own, made unique. Later headings in commentary nest under it. */
  headingId(text: string, depth?: number): string;
  /** Whether anything so far needs KaTeX's stylesheet. */
  readonly hasMaths: boolean;
}

export interface PageSettings {
  readonly conventions: Conventions;
  /** The language of extracts that name none. */
  readonly language?: string;
  /** All the commentary of the page, since a link may be defined far from where it is used. */
  readonly all: readonly Commentary[];
}

export function openCommentary({ conventions, language, all }: PageSettings, host: CommentaryHost): PageCommentary {
  const markup = markupPattern(conventions);
  const context: Context = {
    conventions,
    host,
    markup,
    rich: true,
    cite: () => false,
    references: Object.create(null),
  };
  const page: Page = {
    host,
    conventions,
    language,
    parsed: new ParsedPage(all, context, (...given) => host.warn(...given)),
    ids: new Ids(),
    footnotes: new FootnoteNumbers(),
    maths: new Typesetter(),
    inline: (text, at, links) => renderPhrase(page, text, at, { ...context, rich: links }),
  };
  let anchorsFound: Promise<void> | undefined;
  return {
    async render(commentary) {
      anchorsFound ??= findAnchors(page);
      await anchorsFound;
      return renderParagraph(page, commentary);
    },
    inline: page.inline,
    headingId(text, depth = 0) {
      page.ids.passHeading(depth);
      return page.ids.heading(text);
    },
    get hasMaths() {
      return page.maths.used;
    },
  };
}

async function renderParagraph(page: Page, commentary: Commentary): Promise<RenderedCommentary> {
  const locators = new Map<Commentary, Locator>();
  const locatorOf = (source: Commentary): Locator =>
    remember(locators, source, () => new Locator(source.text, source.position, source.landmarks));
  const { body, notes } = page.parsed.of(commentary);
  const out = new Writer(page, locatorOf(commentary), true);
  await writeTokens(body.tokens, out);
  out.html += out.elements.closeAll();
  await writeNotes(notes, out, ({ source, tokens }) => {
    out.locator = locatorOf(source);
    return writeTokens(tokens, out);
  });
  return { html: out.html, text: oneLine(out.text), tags: [...out.tags], headings: out.headings };
}

async function renderPhrase(page: Page, text: string, at: Position, context: Context): Promise<Phrase> {
  if (text.search(context.markup) < 0) return { html: escapeText(text), text };
  const out = new Writer(page, new Locator(text, at), context.rich);
  await writeTokens(parseInline(text, context), out);
  return { html: out.html + out.elements.closeAll(), text: out.text };
}

/** A link may come before the hand-written anchor that it leads to. */
async function findAnchors({ parsed, ids }: Page): Promise<void> {
  for (const html of parsed.htmlWithAnchors()) {
    const { anchorsIn } = await import("./render/raw-html.ts");
    for (const name of anchorsIn(html)) ids.promiseAnchor(name);
  }
}
