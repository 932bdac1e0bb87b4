// PyMdown's `==marked==`, `^^inserted^^` and `++ctrl+c++`. Each stands apart from words, so `a==b` and `C++` are text.
import { type InlineRule, matchHere, readInside } from "./context.ts";

const marked = /(?<![\w=^])(==|\^\^)(?=[\p{L}\p{N}*_`[])([^=^]{1,500})(?<=\S)\1(?![\w=^])/uy;
const keys = /(?<![\w+])\+\+([a-z\d][a-z\d-]{0,20}(?:\+[a-z\d][a-z\d-]{0,20}){0,5})\+\+(?![\w+])/iy;

export const markedText: InlineRule = (state, silent) => {
  const [whole, marker, text = ""] = (silent ? undefined : matchHere(state, marked)) ?? [];
  const endsInCode = text.split("`").length % 2 === 0;
  if (!whole || endsInCode) return false;
  const start = state.pos;
  const tag = marker === "==" ? "mark" : "ins";
  state.push(`${tag}_open`, tag, 1);
  readInside(state, start + 2, start + 2 + text.length);
  state.push(`${tag}_close`, tag, -1);
  state.pos = start + whole.length;
  return true;
};

export const keystroke: InlineRule = (state, silent) => {
  const [whole, names = ""] = (silent ? undefined : matchHere(state, keys)) ?? [];
  if (!whole) return false;
  for (const [at, name] of names.split("+").entries()) {
    if (at > 0) state.pending += "+";
    state.push("key", "kbd", 0).content = name.replaceAll("-", " ").replace(/\b[a-z]/g, (first) => first.toUpperCase());
  }
  state.pos += whole.length;
  return true;
};
