// `{#id .class width=9}` after a link, an image, some marked text or a whole block, and Pandoc's `[text]{#id}`.
import type { StateInline } from "markdown-it";
import { lazy } from "../../../model/collections.ts";
import { readItems } from "../../../notations/common/attributes.ts";
import { attributeList } from "../../../prose/attribute-lists.ts";
import { type InlineRule, matchHere, readInside } from "./context.ts";

/** Patterns with classes of Unicode are slow to compile, and most sites need neither. */
const list = lazy(() => new RegExp(attributeList, "uy"));
const span = lazy(() => new RegExp(String.raw`\[([^[\]]{0,500})\]${attributeList}`, "uy"));
const spanOpening = /\[[^[\]]{0,1000}\]\{/y;

/** As in raw HTML, styles and nearly all classes are dropped. */
function apply(state: StateInline, written: string): void {
  const { id, classes, values } = readItems(written);
  const last = state.pending === "" ? state.tokens.at(-1) : undefined;
  if (last?.type === "image") {
    for (const key of ["width", "height", "align", "title"]) {
      const value = values.get(key);
      if (value !== undefined) last.attrSet(key, value);
    }
  } else if (last?.type === "link_close" && classes.includes("md-button")) {
    state.tokens.findLast(({ type }) => type === "link_open")?.attrSet("class", "button");
  }
  const name = id ?? values.get("id");
  if (name) state.push("anchor", "", 0).info = name;
}

export const attributes: InlineRule = (state, silent) => {
  const match = silent ? undefined : matchHere(state, list());
  if (!match) return false;
  const end = state.pos + match[0].length;
  const before = state.src.charAt(state.pos - 1);
  const followsMarkup = state.pending === "" && /[)\]`*_:>=^+~]/.test(before);
  const endsLine = /^\s?$/.test(before) && (end === state.src.length || state.src[end] === "\n");
  if (!followsMarkup && !endsLine) return false;
  apply(state, match[1] ?? "");
  state.pos = end;
  return true;
};

export const bracketedSpan: InlineRule = (state, silent) => {
  const match = silent || !matchHere(state, spanOpening) ? undefined : matchHere(state, span());
  if (!match) return false;
  const [whole, text = "", written = ""] = match;
  const start = state.pos;
  const { id } = readItems(written);
  if (id) state.push("anchor", "", 0).info = id;
  readInside(state, start + 1, start + 1 + text.length);
  state.pos = start + whole.length;
  return true;
};
