// MathJax's `\(x\)` and `\[x\]`, and mdBook's `\\(x\\)`, told apart from brackets that are merely escaped.
import { type BlockRule, contextOf, type InlineRule, matchHere, textOfLine } from "./context.ts";

const formula = /(?<!\\)(\\{1,2})(?:\(((?:(?!\\\().){1,500}?)\1\)|\[((?:(?!\\\[\D).){1,2000}?)\1\])/sy;
const command = /(?<!\\)\\[A-Za-z]/;
const longestDisplay = 200;

/** Doubled backslashes show that MathJax sees the formula only after Markdown has taken its escapes. */
const texOf = (written: string, slashes: string): string =>
  slashes === "\\" ? written : written.replace(/\\([\\_*{}])/g, "$1");

function isInlineMaths(tex: string): boolean {
  return command.test(tex) || /[=^+<]|(?<!\\)_/.test(tex) || !/[A-Za-z]{3}/.test(tex);
}

/** Square brackets are escaped far more often than round ones, as in `\[1\]` and `a\[i+1\]`. */
function isDisplay(tex: string, isAlone: boolean): boolean {
  return command.test(tex) || (isAlone && (/\^|(?<!\\)_/.test(tex) || /^\s.*[=+<]/s.test(tex)));
}

export const bracketMaths: InlineRule = (state, silent) => {
  const match = contextOf(state).conventions.maths === false ? undefined : matchHere(state, formula);
  if (!match) return false;
  const [whole, slashes = "", inline, display = ""] = match;
  const end = state.pos + whole.length;
  const content = texOf(inline ?? display, slashes);
  const isAlone = /^\n?$/.test(state.src.charAt(state.pos - 1)) && /^\n?$/.test(state.src.charAt(end));
  const isMaths = slashes !== "\\" || (inline === undefined ? isDisplay(content, isAlone) : isInlineMaths(content));
  if (!isMaths || /[$`]/.test(content)) return false;
  if (!silent) Object.assign(state.push("maths", "", 0), { content, markup: inline === undefined ? "$$" : "$" });
  state.pos = end;
  return true;
};

/** With its brackets on lines of their own, a display's lines may start with `+`, `-` or `=`. */
export const bracketDisplay: BlockRule = (state, startLine, endLine, silent) => {
  const slashes = /^(\\{1,2})\[\s*$/.exec(textOfLine(state, startLine))?.[1];
  if (!slashes || contextOf(state).conventions.maths === false) return false;
  const lines: string[] = [];
  for (let line = startLine + 1; line < endLine && lines.length < longestDisplay && !state.isEmpty(line); line++) {
    const text = textOfLine(state, line);
    if (text.trimEnd() !== `${slashes}]`) lines.push(text);
    else if (silent) return true;
    else {
      state.line = line + 1;
      const content = texOf(lines.join("\n"), slashes);
      Object.assign(state.push("maths", "", 0), { content, markup: "$$", map: [startLine, state.line] });
      return true;
    }
  }
  return false;
};
