// Plain text, taken in long strides. It replaces markdown-it's rule, which doesn't stop where ours begin.

import { remember } from "../../../model/collections.ts";
import type { Conventions } from "../../../model/conventions.ts";
import { quoteForRegExp } from "../../../model/text.ts";
import { contextOf, type InlineRule } from "./context.ts";

const markup = /[$&*<@[\\\]^_`{~]|!\[|==|\+\+|:(?=[\w+-]{1,60}:)|\/\/|(?<= )\n|\b(?:https?:|ftp:|www\.)/g;

const patternsByDelimiter = new Map<string, RegExp>();

export function markupPattern({ chunkDelimiters }: Conventions): RegExp {
  if (!chunkDelimiters) return markup;
  const [open] = chunkDelimiters;
  return remember(patternsByDelimiter, open, () => new RegExp(`${markup.source}|${quoteForRegExp(open)}`, "g"));
}

export const text: InlineRule = (state, silent) => {
  const { markup } = contextOf(state);
  markup.lastIndex = state.pos;
  const end = Math.min(markup.exec(state.src)?.index ?? state.posMax, state.posMax);
  if (end === state.pos) return false;
  if (!silent) state.pending += state.src.slice(state.pos, end);
  state.pos = end;
  return true;
};
