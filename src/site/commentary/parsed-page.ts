// Parses all the prose of a page together, since links, footnotes and anchors may be defined far from their uses.
import type { Token } from "markdown-it";
import { lazy, remember } from "../../model/collections.ts";
import type { Conventions } from "../../model/conventions.ts";
import { limits } from "../../model/limits.ts";
import type { Commentary, Paragraph } from "../../model/web.ts";
import { splitHeading } from "../../prose/attribute-lists.ts";
import { Anchors } from "./anchors.ts";
import { extractOf } from "./fences/extract.ts";
import type { CommentaryHost } from "./host.ts";
import { anchorsIn } from "./html-pieces.ts";
import { Includes } from "./includes/index.ts";
import { parseBlocks, parseInline } from "./parser.ts";
import { typedText } from "./render/plain-text.ts";
import { withCodeGroupsAsTabs } from "./syntax/boxes/code-group.ts";
import type { SyntaxContext } from "./syntax/context.ts";
import { separateNotes } from "./syntax/footnote.ts";
import { quotesOf } from "./syntax/punctuation.ts";
import { markupPattern } from "./syntax/text.ts";

/** The body of a paragraph's commentary, or one of its footnotes. */
export interface Passage {
  readonly source: Commentary;
  readonly tokens: readonly Token[];
}

export interface Note extends Passage {
  cited: boolean;
}

export interface ParsedCommentary {
  readonly body: Passage;
  /** Those written here, in order. */
  readonly notes: readonly Note[];
}

export interface PageProse {
  readonly conventions: Conventions;
  /** Such as `de`. It decides the shape of quotation marks. */
  readonly pageLanguage?: string;
  /** The headings of the page's paragraphs and their commentary, in order. */
  readonly all: readonly (string | Commentary)[];
}

export type ParsingHost = Pick<CommentaryHost, "section" | "chunk" | "quote" | "warn">;

export function proseOf(paragraphs: readonly Pick<Paragraph, "heading" | "commentary">[]): PageProse["all"] {
  const all: (string | Commentary)[] = [];
  for (const { heading, commentary } of paragraphs) {
    if (heading) all.push(heading);
    if (commentary) all.push(commentary);
  }
  return all;
}

const boxCloser = /(?::::|\/\/\/)(?<!\w.{3})[ \t]*$/m;
const container = /^(?:blockquote|list_item|alert|tab|division|dd)_open$|^html_block$/;
const mayHaveAnchor = /\{[^{}]{0,200}(?:#|id=)|=(?<=\s(?:id|name)\s*=)/i;

export class ParsedPage {
  readonly anchors = new Anchors();
  /** The ids of the paragraphs' own headings, in order. */
  readonly headingIds: string[] = [];
  readonly #context: SyntaxContext;
  readonly #host: ParsingHost;
  readonly #includes: Includes;
  readonly #paragraphs = new Map<Commentary, ParsedCommentary>();
  readonly #ownNotes = new Map<Commentary, Map<string, Note>>();
  readonly #namedNotes = new Map<string, Note>();
  readonly #cues = new Map<Token, Note>();
  readonly #withText = new Set<Token>();
  /** A page that is only asked for its anchors needs little of its text parsed. */
  readonly #parseAllText = lazy(() => {
    for (const parsed of this.#paragraphs.values()) this.#parseText(parsed);
  });

  constructor({ conventions, pageLanguage, all }: PageProse, host: ParsingHost) {
    this.#host = host;
    this.#includes = new Includes(host);
    const written = all.filter((each) => typeof each !== "string");
    const whole = new Map(written.map((each) => [each, this.#includes.inProse(each)]));
    this.#context = {
      conventions,
      host,
      markup: markupPattern(conventions),
      quotes: quotesOf(pageLanguage),
      closesBoxes: [...whole.values()].some(({ text }) => boxCloser.test(text)),
      rich: true,
      cite: () => false,
      addNote: undefined,
      references: Object.create(null),
    };
    const parsed = all.map((each) => (typeof each === "string" ? each : this.#parseBlocks(each, whole.get(each))));
    // Only its links and abbreviations count, and the page's own come first.
    const appended = written[0] && host.quote({ kind: "appended", name: "" }, written[0].position);
    if (appended) parseBlocks(appended.text, this.#context);
    this.#giveIds(parsed);
  }

  /** Commentary that was not announced, such as a chunk's output, is parsed now. */
  of(source: Commentary): ParsedCommentary {
    this.#parseAllText();
    const known = this.#paragraphs.get(source);
    if (known) return known;
    const parsed = this.#parseBlocks(source);
    this.#giveIds([parsed]);
    this.#parseText(parsed);
    return parsed;
  }

  /** A heading, purpose or chunk name. Unless it is `rich`, it has no raw HTML, images, chunk names or curled quotes. */
  phrase(text: string, rich: boolean): Token[] {
    return parseInline(text, this.#context, { rich });
  }

  noteCitedBy(cue: Token): Note | undefined {
    return this.#cues.get(cue);
  }

  /** `source` is `written` with the prose that it includes. */
  #parseBlocks(written: Commentary, source = written): ParsedCommentary {
    const parsed = parseBlocks(source.text, this.#context);
    this.#includes.inCode(parsed, source);
    const blocks = withCodeGroupsAsTabs(parsed);
    // markdown-it drops what is nested too deeply, and says nothing.
    if (blocks.some(({ level, type }) => level + 1 >= limits.commentaryDepth && container.test(type))) {
      const message = `commentary nested past the limit of ${limits.commentaryDepth} levels is left out`;
      this.#host.warn(message, source.position, "nest fewer lists and quotations");
    }
    const { body, notes: found } = separateNotes(blocks);
    const notes = found.map(([label, tokens]) => {
      const note = { source, tokens, cited: false };
      const own = remember(this.#ownNotes, source, () => new Map());
      remember(own, label, () => note);
      if (label.startsWith("^")) remember(this.#namedNotes, label, () => note);
      return note;
    });
    const commentary = { body: { source, tokens: body }, notes };
    this.#paragraphs.set(written, commentary);
    return commentary;
  }

  /** The ids that the author chose come first, so that no heading's words take one. */
  #giveIds(all: readonly (string | ParsedCommentary)[]): void {
    const headings: (() => void)[] = [];
    for (const each of all) {
      if (typeof each === "string") {
        const { text, id } = splitHeading(each);
        if (id) this.anchors.reserve(id);
        headings.push(() => this.headingIds.push(this.anchors.heading(typedText(this.phrase(text, true)), id)));
        continue;
      }
      for (const { source, tokens } of [each.body, ...each.notes]) {
        for (let at = 0; at < tokens.length; at++) {
          const token = tokens[at] as Token;
          if (token.nesting < 0 || token.type === "paragraph_open") continue;
          this.#reserveIdsIn(token, source);
          const text = token.type === "heading_open" ? tokens[at + 1] : undefined;
          if (!text?.content) continue;
          const words = (): string => typedText(this.#textOf(text, source));
          headings.push(() => token.attrSet("id", this.anchors.heading(words(), token.info || undefined)));
        }
      }
    }
    for (const giveId of headings) giveId();
  }

  #reserveIdsIn(token: Token, source: Commentary): void {
    const { type, info, content } = token;
    if (type === "inline" && mayHaveAnchor.test(content)) {
      for (const child of this.#textOf(token, source)) this.#reserveIdsIn(child, source);
    }
    if (type.startsWith("html_") && !info && mayHaveAnchor.test(content)) {
      for (const name of anchorsIn(content)) this.anchors.reserveRaw(name);
    }
    if (type.startsWith("html_")) return;
    const name =
      type === "fence" && info.includes("#") ? extractOf(token).id : /^(?:anchor|heading_open)$/.test(type) && info;
    if (name) this.anchors.reserve(name);
  }

  #parseText({ body, notes }: ParsedCommentary): void {
    for (const { source, tokens } of [body, ...notes]) {
      for (const token of tokens) if (token.type === "inline") this.#textOf(token, source);
    }
  }

  #textOf(token: Token, source: Commentary): Token[] {
    if (this.#withText.has(token)) return token.children ?? [];
    this.#withText.add(token);
    const cite: SyntaxContext["cite"] = (label, pushCue) => {
      const note = this.#ownNotes.get(source)?.get(label) ?? this.#namedNotes.get(label);
      if (!note) return false;
      note.cited = true;
      this.#cues.set(pushCue(), note);
      return true;
    };
    const addNote: SyntaxContext["addNote"] = (cue, tokens) => {
      for (const each of tokens) each.map = token.map;
      this.#cues.set(cue, { source, tokens, cited: true });
    };
    token.children = parseInline(token.content, this.#context, { cite, addNote });
    return token.children;
  }
}
