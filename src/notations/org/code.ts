// The lines of a source block as Org tangles them, and the `<<references>>` in them.
import type { CodeLine, Use } from "../../model/chunk.ts";
import { withoutCommonIndent } from "../../model/indent.ts";
import { escapeIn, withoutEscape } from "../../prose/org/syntax.ts";
import type { SourceBlock } from "./outline.ts";

export function codeLinesOf(
  { start, end, switches }: SourceBlock,
  lines: readonly string[],
  firstLine: number,
): CodeLine[] {
  const written = lines.slice(start + 1, end);
  const unescaped = written.map(withoutEscape);
  return (/-i\b/.test(switches) ? unescaped : withoutCommonIndent(unescaped)).map((text, at) => {
    const offset = (unescaped[at]?.length ?? 0) - text.length;
    const comma = escapeIn(written[at] ?? "");
    const line = firstLine + start + 1 + at;
    return { line, text, ...(offset !== 0 && { offset }), ...(comma !== undefined && { escapes: [comma - offset] }) };
  });
}

/** The switch `-r` takes labels such as `(ref:loop)` off the ends of lines. `-l "; %s"` gives them another form. */
export function withoutLabels(lines: readonly CodeLine[], { switches }: SourceBlock): readonly CodeLine[] {
  if (!switches.includes("-r")) return lines;
  const [open = "", close = ""] = (/-l "([^"]+)"/.exec(switches)?.[1] ?? "(ref:%s)").split("%s");
  return lines.map((code) => {
    const text = code.text.trimEnd();
    const start = text.lastIndexOf(open);
    const label = start >= 0 && text.endsWith(close) ? text.slice(start + open.length, text.length - close.length) : "";
    return /^[\w-][\w -]*$/.test(label) ? { ...code, text: text.slice(0, start).trimEnd() } : code;
  });
}

/** A name has no blank at either end, so `a << b >> c` holds no reference. */
export function referencesIn(text: string): Use[] {
  const uses: Use[] = [];
  const opening = /<<(?=[^ \t])/g;
  const closing = /(?<=[^ \t])>>/g;
  for (let open = opening.exec(text); open; open = opening.exec(text)) {
    // Emacs tries for a name of two characters or more before it settles for one.
    closing.lastIndex = open.index + 4;
    const close = closing.exec(text)?.index ?? (text.startsWith(">>", open.index + 3) ? open.index + 3 : undefined);
    if (close === undefined) break;
    uses.push({ name: text.slice(open.index + 2, close), start: open.index, end: close + 2 });
    opening.lastIndex = close + 2;
  }
  return uses;
}
