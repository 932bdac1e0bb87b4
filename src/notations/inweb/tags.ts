// Tags, such as `^"ifdef-DEBUG"`, at the end of the line that opens a paragraph or names a section.
import type { Delimiters } from "../../model/conventions.ts";

export function splitTags(line: string, delimiters: Delimiters | false | undefined): { text: string; tags: string[] } {
  const tags: string[] = [];
  let text = line.trim();
  if (!delimiters) return { text, tags };
  const [open, close] = delimiters;
  while (text.endsWith(close)) {
    const end = text.length - close.length;
    const start = text.lastIndexOf(open, end - open.length - 1);
    const tag = text.slice(start + open.length, end).trim();
    if (start < 0 || tag === "" || tag.includes(close)) break;
    tags.push(tag);
    text = text.slice(0, start).trimEnd();
  }
  return { text, tags: tags.reverse() };
}
