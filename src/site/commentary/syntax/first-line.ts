// Removes the line that marks a block as an alert or a slide.
import type { Token } from "markdown-it";

export function dropFirstLine(paragraph: Token, inline: Token): void {
  const end = inline.content.indexOf("\n");
  inline.content = end < 0 ? "" : inline.content.slice(end + 1);
  if (end < 0) paragraph.hidden = true;
  if (inline.map) inline.map = [inline.map[0] + 1, inline.map[1]];
}
