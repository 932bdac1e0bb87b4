// `## Heading {#id}`. The id goes in the `info` of the heading's token.
import type { Token } from "markdown-it";
import { splitHeading } from "../../../prose/attribute-lists.ts";

export function markHeadingId(tokens: readonly Token[], index: number): void {
  const [heading, inline] = [tokens[index], tokens[index + 1]];
  if (!heading || !inline) return;
  const { text, id = "" } = splitHeading(inline.content);
  heading.info = id;
  inline.content = text;
}
