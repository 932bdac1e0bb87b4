// What every rule of syntax can know about the page that it is reading.
import type { Env, StateBlock, StateInline, Token } from "markdown-it";
import type { Conventions } from "../../../model/conventions.ts";
import type { CommentaryHost } from "../host.ts";

export interface SyntaxContext extends Env {
  readonly conventions: Conventions;
  /** Only the questions that never warn, since a rule may be tried more than once. */
  readonly host: Pick<CommentaryHost, "section" | "chunk">;
  /** Finds the next place at which an inline rule might apply. */
  readonly markup: RegExp;
  /** The opening and closing double quotes, then the single ones. */
  readonly quotes: string;
  /** Whether any line of the page could close a `:::` or `///` box. */
  readonly closesBoxes: boolean;
  /** Off for text that must stay text, and stand inside a link: it has no raw HTML, images or chunk names. */
  readonly rich: boolean;
  /** Ties a new cue to the footnote with this label, such as `1` or `^why`, if there is one. */
  readonly cite: (label: string, pushCue: () => Token) => boolean;
  /** Ties a cue to a footnote that is written in its place. Absent where there can be none. */
  readonly addNote: ((cue: Token, blocks: Token[]) => void) | undefined;
}

export type InlineRule = (state: StateInline, silent: boolean) => boolean;
export type BlockRule = (state: StateBlock, startLine: number, endLine: number, silent: boolean) => boolean;

export function contextOf(state: StateInline | StateBlock): SyntaxContext {
  return state.env as SyntaxContext;
}

export function whenRich(rule: InlineRule): InlineRule {
  return (state, silent) => contextOf(state).rich && rule(state, silent);
}

/** Spares a rule's pattern from being tried, and so compiled, at any other character. */
export function startingWith(characters: string, rule: InlineRule): InlineRule {
  return (state, silent) => characters.includes(state.src.charAt(state.pos)) && rule(state, silent);
}

/** Matches a sticky pattern at the current place, within the text that is being read. */
export function matchHere(state: StateInline, pattern: RegExp): RegExpExecArray | undefined {
  pattern.lastIndex = state.pos;
  const match = pattern.exec(state.src);
  return match && pattern.lastIndex <= state.posMax ? match : undefined;
}

/** Where a line's text starts, after its indent and the marks of any list or quotation. */
export function startOfLine(state: StateBlock, line: number): number {
  return (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
}

export function textOfLine(state: StateBlock, line: number): string {
  return state.src.slice(startOfLine(state, line), state.eMarks[line]);
}

/** Pushes the tokens of the Markdown between two offsets. */
export function readInside(state: StateInline, start: number, end: number): void {
  const { posMax } = state;
  state.pos = start;
  state.posMax = end;
  state.md.inline.tokenize(state);
  state.posMax = posMax;
}

/** Pushes a link of the given type whose text is the Markdown between two offsets. */
export function pushLink(state: StateInline, type: string, target: string, start: number, end: number): void {
  state.push(type, "a", 1).info = target;
  state.linkLevel++;
  readInside(state, start, end);
  state.linkLevel--;
  state.push("link_close", "a", -1);
}
