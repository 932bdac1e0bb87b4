// Renders the commentary of one page.
import type { Conventions } from "../../model/conventions.ts";
import type { Position } from "../../model/diagnostic.ts";
import type { Commentary } from "../../model/web.ts";
import type { CommentaryHost } from "./host.ts";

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

/** Keeps what runs through a page: footnote numbers, link definitions and the ids that are taken. */
export interface PageCommentary {
  render(commentary: Commentary): Promise<RenderedCommentary>;
  /** A heading, purpose or chunk name. With `links` off it holds no `<a>`, so that it can stand inside one. */
  inline(text: string, at: Position, links: boolean): Promise<{ readonly html: string; readonly text: string }>;
  /** Takes GitHub's id for a heading, made unique in the page. */
  headingId(text: string): string;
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

export function openCommentary(_settings: PageSettings, _host: CommentaryHost): PageCommentary {
  const escaped = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;"); // PLACEHOLDER
  let count = 0;
  return {
    render: async ({ text }) => ({ html: `<p>${escaped(text)}</p>`, text, tags: [], headings: [] }),
    inline: async (text) => ({ html: escaped(text), text }),
    headingId: () => `h${count++}`,
    hasMaths: false,
  };
}
