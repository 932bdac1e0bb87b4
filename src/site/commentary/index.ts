// Renders the commentary of one page.
import { remember } from "../../model/collections.ts";
import type { Position } from "../../model/diagnostic.ts";
import { oneLine } from "../../model/text.ts";
import type { Commentary } from "../../model/web.ts";
import { splitHeading } from "../../prose/attribute-lists.ts";
import { escapeText } from "../html.ts";
import { english, type Words } from "../words.ts";
import type { CommentaryHost } from "./host.ts";
import { type PageProse, ParsedPage } from "./parsed-page.ts";
import { FootnoteNumbers } from "./render/footnote-numbers.ts";
import { writeNotes } from "./render/footnotes.ts";
import { HeadingLevels } from "./render/heading-levels.ts";
import { writeTokens } from "./render/index.ts";
import { Locator } from "./render/locator.ts";
import type { PageState, Phrase } from "./render/page.ts";
import { Typesetter } from "./render/typesetter.ts";
import { HtmlWriter } from "./render/writer.ts";
import { mayHavePunctuation } from "./syntax/punctuation.ts";
import { markupPattern } from "./syntax/text.ts";

export interface RenderedCommentary {
  /** Sanitised and balanced, with any footnotes at its end. */
  readonly html: string;
  /** For the search index. */
  readonly text: string;
  /** The code of its extracts, also for the search index. */
  readonly code: string;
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
  /** The next of the paragraphs' own headings, with its id. Later headings in commentary nest under it. */
  heading(text: string, at: Position, depth: number): Promise<Phrase & { readonly id: string }>;
  /** Gives the one warning about all that the page has left out. */
  finish(): void;
  /** Whether anything so far needs KaTeX's stylesheet. */
  readonly hasMaths: boolean;
}

export interface CommentarySettings extends PageProse {
  /** The language of extracts that name none. */
  readonly language?: string;
  /** Puts our own words, such as "Note", in the language of the page. */
  readonly t?: Words["t"];
}

export function openCommentary(settings: CommentarySettings, host: CommentaryHost): PageCommentary {
  const markup = markupPattern(settings.conventions);
  const page: PageState = {
    host,
    conventions: settings.conventions,
    language: settings.language,
    t: settings.t ?? english.t,
    parsed: new ParsedPage(settings, host),
    levels: new HeadingLevels(),
    leftOut: new Map(),
    diagrams: 0,
    footnotes: new FootnoteNumbers(),
    maths: new Typesetter(),
    async inline(text, at, links) {
      const isPlain = text.search(markup) < 0 && !mayHavePunctuation.test(text);
      return isPlain ? { html: escapeText(text), text } : renderPhrase(page, text, at, links);
    },
    label: (text, at) => renderPhrase(page, text, at, false, true),
  };
  let headings = 0;
  return {
    render: (commentary) => renderParagraph(page, commentary),
    inline: page.inline,
    async heading(text, at, depth) {
      page.levels.pass(depth);
      const id = page.parsed.headingIds[headings++] ?? "";
      const phrase = await page.inline(splitHeading(text).text, at, true);
      return { html: phrase.html, text: phrase.text, id };
    },
    finish: () => warnOfLeftOut(page),
    get hasMaths() {
      return page.maths.used;
    },
  };
}

const locatorOf = ({ text, position, landmarks }: Commentary): Locator => new Locator(text, position, landmarks);

async function renderParagraph(page: PageState, commentary: Commentary): Promise<RenderedCommentary> {
  const { body, notes } = page.parsed.of(commentary);
  const out = new HtmlWriter(page, locatorOf(body.source), true);
  await writeTokens(body.tokens, out);
  out.html += out.elements.closeAll();
  if (notes.length > 0 || page.footnotes.waiting.length > 0) {
    const locators = new Map([[body.source, out.locator]]);
    await writeNotes(notes, out, ({ source, tokens }) => {
      out.locator = remember(locators, source, () => locatorOf(source));
      return writeTokens(tokens, out);
    });
  }
  return { html: out.html, text: oneLine(out.text), code: out.code, tags: [...out.tags], headings: out.headings };
}

async function renderPhrase(
  page: PageState,
  text: string,
  at: Position,
  links: boolean,
  rich = links,
): Promise<Phrase> {
  const out = new HtmlWriter(page, new Locator(text, at), links);
  await writeTokens(page.parsed.phrase(text, rich), out);
  return { html: out.html + out.elements.closeAll(), text: out.text };
}

function warnOfLeftOut({ leftOut, host }: PageState): void {
  const [at] = leftOut.values();
  const hint = "a build runs no scripts, components or plug-ins; to keep HTML as it is, write ![html](file.html)";
  if (at) host.warn(`left out of this page: ${[...leftOut.keys()].join(", ")}`, at, hint);
}
