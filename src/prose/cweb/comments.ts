// Finds the TeX in the comments of C, so that pages can set it in type.
import type { TextRange } from "../../model/text.ts";

const commentOrLiteral = /\/\*[\s\S]*?(?:\*\/|$)|\/\/.*|"(?:[^"\\\n]|\\.){0,500}"|'(?:[^'\\\n]|\\.){1,4}'/g;

/** Each line of a comment that has markup, and closes all that it opens. */
export function texInComments(code: string): TextRange[] {
  return [...code.matchAll(commentOrLiteral)].flatMap(({ 0: found, index }) => {
    const inside = found.startsWith("/") ? found.slice(2).replace(/\*\/$/, "") : "";
    return [...inside.matchAll(/\S(?:.*\S)?/g)].flatMap(({ 0: text, index: at }) => {
      const start = index + "/*".length + at;
      return /[\\|$~]/.test(text) && isBalanced(text) ? { start, end: start + text.length } : [];
    });
  });
}

function isBalanced(tex: string): boolean {
  const count = (character: string): number => tex.replace(/\\./g, "").split(character).length - 1;
  return count("|") % 2 === 0 && count("$") % 2 === 0 && count("{") === count("}") && count("%") === 0;
}
