// Says whether a place in a program is code, string or comment, in the light of all the lines above it.
import { memoize, partitionPoint } from "../model/collections.ts";
import { grammarOf } from "./grammar.ts";
import { languageNamed } from "./index.ts";
import type { Language } from "./language.ts";
import { Lexer, masked, type OpenedLiteral } from "./lexer.ts";
import { endsInCode, hasNoLiterals, type Open, openAfterLine } from "./plain-code.ts";
import type { Grammar, GrammarState, LexicalContext, LexicalSpan } from "./spans.ts";

const code: LexicalContext = { kind: "code", start: 0 };
const unknown: LexicalContext = { kind: "unknown", start: 0 };

/** Some grammars take quadratic time, so they never see a longer line. */
const longestLine = 5_000;

/** For want of a grammar: a string that plainly closes, or else whatever opens a literal in any well-known language. */
const possibleLiteral = /(?<closed>"[^"\\]*"|'[^'\\]*')|["'`]|(?<!\S)(?:#|\/\/|\/\*|--|;|%|!\s|\(\*)/g;

const lexerOf = memoize(({ id }: Language) => new Lexer(id));

/**
 * The lines of a program so far. It never changes, so alternatives can share the lines above them. Nothing is read
 * until a question is asked, and the grammar only where the code is not plain. Call it within `withGrammars`.
 */
export class CodeAbove {
  readonly language: Language;
  readonly #previous: CodeAbove | undefined;
  readonly #text: string;
  // What is open after the last line, according to each way of reading. Each is worked out when it is first needed.
  #plain: Open | "doubt" | undefined;
  #lexer: OpenedLiteral | "nothing" | undefined;
  #grammar: GrammarState | "lost" | undefined;

  private constructor(language: Language, previous: CodeAbove | undefined, text: string) {
    this.language = language;
    this.#previous = previous;
    this.#text = text;
  }

  static empty(language: string): CodeAbove {
    return new CodeAbove(languageNamed(language), undefined, "");
  }

  followedBy(text: string): CodeAbove {
    return new CodeAbove(this.language, this, text);
  }

  /** The same for the lines from `start` up to `end`. Where a lexer serves, it reads them at once and keeps none. */
  followedByLines(texts: readonly string[], start: number, end: number): CodeAbove {
    let above: CodeAbove = this;
    let line = start;
    if (this.language.literals && end - start > 1) {
      const lexer = this.#lexerAtEnd();
      // The last line is kept, since it may yet be continued.
      line = end - 1;
      lexer.skipLines(texts, start, line);
      above = new CodeAbove(this.language, undefined, "");
      above.#lexer = lexer.inside ?? "nothing";
    }
    while (line < end) above = above.followedBy(texts[line++] as string);
    return above;
  }

  /** With more text at the end of the last line. */
  continuedBy(text: string): CodeAbove {
    return new CodeAbove(this.language, this.#previous, this.#text + text);
  }

  /** What the character at `column` is part of, if `text` is the next line. */
  contextAt(text: string, column: number): LexicalContext {
    return this.contextsIn(text)(column);
  }

  /** The same for several columns of one line, which is then read only once. */
  contextsIn(text: string): (column: number) => LexicalContext {
    const { language } = this;
    if (language.shellLines?.test(text)) return CodeAbove.empty("sh").contextsIn(text);
    const open = language.plainCode ? this.#plainState() : "doubt";
    let spans: readonly LexicalSpan[] | undefined;
    return (column) => {
      if (open !== "doubt" && column < longestLine && endsInCode(language, open, text.slice(0, column + 1)))
        return code;
      spans ??= this.spansIn(text);
      const span = spans[partitionPoint(spans, ({ end }) => end <= column)];
      return span && span.start <= column ? span : code;
    };
  }

  /** What the next line starts within. */
  get context(): LexicalContext {
    const { literals, plainCode, id } = this.language;
    if (literals) return this.#lexerAtEnd().inside ? this.contextAt("x", 0) : code;
    const open = plainCode && this.#plainState();
    if (open === "nothing") return code;
    if (open === "comment") return { kind: "comment", start: 0 };
    const grammar = grammarOf(id);
    return grammar && this.#grammarState(grammar) !== "lost" ? this.contextAt("x", 0) : unknown;
  }

  /** The strings and comments of the next line, in order, and any stretch that may be one. */
  spansIn(text: string): readonly LexicalSpan[] {
    const { language } = this;
    if (language.shellLines?.test(text)) return CodeAbove.empty("sh").spansIn(text);
    if (language.literals) return this.#lexerAtEnd().read(text);
    if (language.plainCode && this.#plainState() === "nothing" && hasNoLiterals(language, text)) return [];
    const grammar = grammarOf(language.id);
    const state = grammar && !this.#isBeyondGrammar(text) ? this.#grammarState(grammar) : "lost";
    return grammar && state !== "lost" ? grammar.spansIn(text, state) : possibleSpansIn(text);
  }

  /** The next line, with spaces for its comments and quotation marks for its strings. */
  masked(text: string): string {
    return masked(
      text,
      this.spansIn(text).filter(({ kind }) => kind !== "unknown"),
    );
  }

  #isBeyondGrammar(text: string): boolean {
    return text.length > longestLine || (this.language.beyondGrammar?.test(text) ?? false);
  }

  /** The language's one lexer, set to read the next line. */
  #lexerAtEnd(): Lexer {
    const lexer = lexerOf(this.language);
    const unread: CodeAbove[] = [];
    let known: CodeAbove = this;
    for (; known.#lexer === undefined && known.#previous; known = known.#previous) unread.push(known);
    lexer.inside = known.#lexer === "nothing" ? undefined : known.#lexer;
    for (let line = unread.pop(); line; line = unread.pop()) {
      lexer.skip(line.#text);
      line.#lexer = lexer.inside ?? "nothing";
    }
    return lexer;
  }

  #plainState(): Open | "doubt" {
    const { known = "nothing", unread } = this.#since((line) => line.#plain);
    let open = known;
    for (const line of unread) {
      if (open === "doubt" && line.#startsItem() && line.#followsTopLevel()) open = "nothing";
      open = open === "doubt" ? open : (openAfterLine(this.language, open, line.#text) ?? "doubt");
      line.#plain = open;
    }
    return open;
  }

  #followsTopLevel(): boolean {
    const grammar = grammarOf(this.language.id);
    const previous = this.#previous;
    const state = grammar && previous ? previous.#grammarState(grammar) : undefined;
    return state !== undefined && state !== "lost" && state.depth === 1;
  }

  /** The grammar need not go back beyond the start of a top-level item that only plain code precedes. */
  #grammarState(grammar: Grammar): GrammarState | "lost" {
    const startsAfresh = (line: CodeAbove): boolean =>
      line.#startsItem() && line.#previous !== undefined && line.#previous.#plain === "nothing";
    const { known, unread } = this.#since((line) => line.#grammar, startsAfresh);
    let state = known ?? grammar.start;
    for (const line of unread) {
      state = state === "lost" || this.#isBeyondGrammar(line.#text) ? "lost" : grammar.stateAfter(line.#text, state);
      line.#grammar = state;
    }
    return state;
  }

  #startsItem(): boolean {
    return this.#previous !== undefined && this.#previous.#text === "" && /^[A-Za-z]/.test(this.#text);
  }

  /** The last state that is known, and the lines since then in order. Depth costs no call stack. */
  #since<State>(
    stateOf: (line: CodeAbove) => State | undefined,
    isFirst?: (line: CodeAbove) => boolean,
  ): { known?: State; unread: CodeAbove[] } {
    const unread: CodeAbove[] = [];
    for (let line: CodeAbove = this; line.#previous; line = line.#previous) {
      const known = stateOf(line);
      if (known !== undefined) return { known, unread: unread.reverse() };
      unread.push(line);
      if (isFirst?.(line)) break;
    }
    return { unread: unread.reverse() };
  }
}

function possibleSpansIn(text: string): LexicalSpan[] {
  const spans: LexicalSpan[] = [];
  for (const { index: start, groups } of text.matchAll(possibleLiteral)) {
    spans.push({ kind: "unknown", start, end: start + (groups?.closed?.length ?? text.length) });
    if (groups?.closed === undefined) break;
  }
  return spans;
}
