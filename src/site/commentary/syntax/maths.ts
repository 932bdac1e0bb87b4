// TeX between dollar signs, told apart from prices and shell variables.
import type { StateBlock } from "markdown-it";
import { type BlockRule, contextOf, type InlineRule, textOfLine } from "./context.ts";

interface Formula {
  readonly tex: string;
  readonly end: number;
}

const longestInline = 1_000;
const longestLookBack = 50;

/** The `$` that ends a formula. One within braces, as in `\hbox{if $x$}`, counts only if the braces never close. */
function closingDollar(source: string, start: number, limit: number): number | undefined {
  let first: number | undefined;
  for (let at = start, depth = 0; at < limit; at++) {
    const character = source[at];
    if (character === "\\") at++;
    else if (character === "{") depth++;
    else if (character === "}") depth--;
    else if (character === "$" && depth <= 0) return at;
    else if (character === "$") first ??= at;
  }
  return first;
}

function looksLikeMaths(written: string, following: string): boolean {
  const tex = written.replace(/`[^`]+`/g, "x");
  if (tex.includes("`") || !tex.trim()) return false;
  const [spaceBefore, spaceAfter] = [/\s/.test(tex.charAt(0)), /\s/.test(tex.slice(-1))];
  const opensAnother = /[\w{(]/.test(following);
  if (/\\[A-Za-z]{2}/.test(tex) && !(spaceAfter && opensAnother)) return true;
  if (spaceBefore || spaceAfter) return spaceBefore && spaceAfter && !opensAnother && !/[A-Za-z]{3}/.test(tex);
  // `$5-$10`, `$HOME/$USER` and `${a}${b}`, but not `$n$th`.
  return !/\d/.test(following) && !(opensAnother && /[/:,;=("'._-]$|^[{(]|^[A-Z_]{3,}$/.test(tex));
}

function between(source: string, start: number, limit: number, open: string, close: string): Formula | undefined {
  const end = source.indexOf(close, start + open.length);
  if (end < 0 || end + close.length > limit) return undefined;
  return { tex: source.slice(start + open.length, end), end: end + close.length };
}

function formulaAt(source: string, start: number, limit: number): Formula | undefined {
  if (source.startsWith("$$", start)) {
    const formula = between(source, start, limit, "$$", "$$");
    return formula?.tex.trim() && !formula.tex.includes("`") ? formula : undefined;
  }
  const nearby = source.slice(start, Math.min(limit, start + longestInline));
  const quoted = nearby.startsWith("$`") ? between(nearby, 0, nearby.length, "$`", "`$") : undefined;
  if (quoted) return { tex: quoted.tex, end: start + quoted.end };
  const end = closingDollar(nearby, 1, nearby.length);
  if (end === undefined) return undefined;
  const tex = nearby.slice(1, end);
  return looksLikeMaths(tex, nearby.charAt(end + 1)) ? { tex, end: start + end + 1 } : undefined;
}

export const inlineMaths: InlineRule = (state, silent) => {
  if (state.src[state.pos] !== "$" || contextOf(state).conventions.maths === false) return false;
  const marker = state.src.startsWith("$$", state.pos) ? "$$" : "$";
  const formula = formulaAt(state.src, state.pos, state.posMax);
  if (!silent && formula) Object.assign(state.push("maths", "", 0), { content: formula.tex, markup: marker });
  else if (!silent) state.pending += marker;
  state.pos = formula?.end ?? state.pos + marker.length;
  return true;
};

/** Whether the paragraph so far has opened a display in the middle of a line, and not closed it. */
function closesEarlierDisplay(state: StateBlock, line: number): boolean {
  const before = state.src.slice(state.bMarks[Math.max(state.line, line - longestLookBack)], state.bMarks[line]);
  return before.split("$$").length % 2 === 0;
}

/** A display on lines of its own, which may start with `+`, `-` or `=` without becoming a list or a heading. */
export const displayMaths: BlockRule = (state, startLine, endLine, silent) => {
  const first = textOfLine(state, startLine);
  if (!first.startsWith("$$") || contextOf(state).conventions.maths === false) return false;
  let line = startLine;
  let last = first.slice("$$".length);
  const lines = [last];
  while (!last.includes("$$")) {
    if (++line >= endLine || state.isEmpty(line)) return false;
    last = textOfLine(state, line);
    lines.push(last);
  }
  if (last.slice(last.indexOf("$$")).trim() !== "$$") return false;
  if (silent) return !closesEarlierDisplay(state, startLine);
  const content = lines.join("\n").trimEnd().slice(0, -"$$".length);
  state.line = line + 1;
  Object.assign(state.push("maths", "", 0), { content, markup: "$$", map: [startLine, state.line] });
  return true;
};
