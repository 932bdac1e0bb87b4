// Conditional compilation of a paragraph's code.
import { languageNamed } from "../../languages/index.ts";
import type { Wrapper } from "../../model/chunk.ts";
import type { Paragraph } from "../../model/web.ts";

/** The directives that a paragraph's `ifdef-` and `ifndef-` tags put round its code. */
export function guardsOf({ tags }: Paragraph, language: string): Wrapper | undefined {
  const spelling = tags.length > 0 && languageNamed(language).conditionals;
  if (!spelling) return undefined;
  const before = [...new Set(tags)].flatMap((tag) => {
    const [, negated, symbol] = /^if(n?)def-(\w+)$/.exec(tag) ?? [];
    return symbol ? (negated ? spelling.ifNotDefined : spelling.ifDefined).replace("NAME", symbol) : [];
  });
  return before.length > 0 ? { before, after: before.map(() => spelling.end) } : undefined;
}
