// Parses all the commentary of a page together, since links and footnotes may be defined far from their uses.
import type { Token } from "markdown-it";
import { remember } from "../../model/collections.ts";
import { limits } from "../../model/limits.ts";
import type { Commentary } from "../../model/web.ts";
import type { CommentaryHost } from "./host.ts";
import { parseBlocks, parseInline } from "./parser.ts";
import type { Context } from "./syntax/context.ts";
import { separateNotes } from "./syntax/footnote.ts";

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

const container = /^(?:blockquote|list_item)_open$/;

export class ParsedPage {
  readonly #context: Context;
  readonly #warn: CommentaryHost["warn"];
  readonly #paragraphs = new Map<Commentary, ParsedCommentary>();
  readonly #ownNotes = new Map<Commentary, Map<string, Note>>();
  readonly #namedNotes = new Map<string, Note>();
  readonly #cues = new Map<Token, Note>();

  constructor(all: readonly Commentary[], context: Context, warn: CommentaryHost["warn"]) {
    this.#context = context;
    this.#warn = warn;
    for (const parsed of all.map((source) => this.#parseBlocks(source))) this.#parseText(parsed);
  }

  /** Commentary that was not announced, such as a chunk's output, is parsed now. */
  of(source: Commentary): ParsedCommentary {
    return this.#paragraphs.get(source) ?? this.#parseText(this.#parseBlocks(source));
  }

  noteCitedBy(cue: Token): Note | undefined {
    return this.#cues.get(cue);
  }

  /** The raw HTML that may hold an `id` or a `name`. */
  *htmlWithAnchors(): Generator<string> {
    for (const [{ text }, { body }] of this.#paragraphs) {
      if (!/\s(?:id|name)\s*=/i.test(text)) continue;
      for (const { type, content } of body.tokens.flatMap((block) => block.children ?? block)) {
        if (type === "html_block" || type === "html_inline") yield content;
      }
    }
  }

  #parseBlocks(source: Commentary): ParsedCommentary {
    const blocks = parseBlocks(source.text, this.#context);
    // markdown-it drops what is nested too deeply, and says nothing.
    if (blocks.some(({ level, type }) => level + 1 >= limits.commentaryDepth && container.test(type))) {
      const message = `commentary nested past the limit of ${limits.commentaryDepth} levels is left out`;
      this.#warn(message, source.position, "nest fewer lists and quotations");
    }
    const { body, notes: found } = separateNotes(blocks);
    const notes = found.map(([label, tokens]) => {
      const note = { source, tokens, cited: false };
      const own = remember(this.#ownNotes, source, () => new Map());
      remember(own, label, () => note);
      if (label.startsWith("^")) remember(this.#namedNotes, label, () => note);
      return note;
    });
    const parsed = { body: { source, tokens: body }, notes };
    this.#paragraphs.set(source, parsed);
    return parsed;
  }

  #parseText(parsed: ParsedCommentary): ParsedCommentary {
    const own = this.#ownNotes.get(parsed.body.source);
    const cite: Context["cite"] = (label, pushCue) => {
      const note = own?.get(label) ?? this.#namedNotes.get(label);
      if (!note) return false;
      note.cited = true;
      this.#cues.set(pushCue(), note);
      return true;
    };
    const context = { ...this.#context, cite };
    for (const { tokens } of [parsed.body, ...parsed.notes]) {
      for (const token of tokens) if (token.type === "inline") token.children = parseInline(token.content, context);
    }
    return parsed;
  }
}
