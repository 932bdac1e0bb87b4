// `:rocket:`, and icons such as `:material-check:`.
import { emojiCode, emojiFor, iconName } from "../../../prose/emoji.ts";
import { type InlineRule, matchHere } from "./context.ts";

const code = new RegExp(emojiCode, "y");

export const emoji: InlineRule = (state, silent) => {
  const [typed, name = ""] = (silent ? undefined : matchHere(state, code)) ?? [];
  const sign = typed && emojiFor(name);
  if (!typed || sign === undefined) return false;
  const end = state.pos + typed.length;
  // We have no pictures for icons, so one that is all that a link or a cell holds is named.
  const isAlone =
    /^\[?$/.test(state.src.charAt(state.pos - 1)) && /^(?:\{[^{}]*\})?$/.test(state.src.slice(end, state.posMax));
  const token = state.push("text_special", "", 0);
  token.content = sign || (isAlone ? (iconName(name) ?? "") : "");
  if (!iconName(name)) token.meta = { typed };
  state.pos = end;
  return true;
};
