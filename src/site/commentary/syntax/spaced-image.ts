// `![text](a file.png)`: CommonMark allows no space in the address, but people's files have them.
import { type InlineRule, matchHere } from "./context.ts";

const image = /!\[([^[\]]{0,500})\]\(([^()\n"]{1,300})\)/y;

export const spacedImage: InlineRule = (state, silent) => {
  const match = matchHere(state, image);
  if (!match) return false;
  const [whole, description = "", file = ""] = match;
  if (!silent) {
    const token = state.push("image", "img", 0);
    token.attrSet("src", file.trim());
    token.content = description;
  }
  state.pos += whole.length;
  return true;
};
