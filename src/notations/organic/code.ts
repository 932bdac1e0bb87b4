// Finds the uses in the lines of an Organic Markdown block.
import { delimitedSpans, findCalls, useAt } from "../../model/calls.ts";
import type { CodeLine } from "../../model/chunk.ts";
import { partitionPoint } from "../../model/collections.ts";
import { type Diagnostic, warning } from "../../model/diagnostic.ts";
import { joinLines } from "../../model/text.ts";

/** The lines that one use spans become one, with line breaks in its text. */
export function withUses(lines: readonly CodeLine[], file: string, diagnostics: Diagnostic[]): CodeLine[] {
  const whole = joinLines(lines);
  if (!whole.includes("@<")) return [...lines];
  const starts = [0, ...Array.from(whole.matchAll(/\n/g), ({ index }) => index + 1)];
  const lineAt = (place: number): number => partitionPoint(starts, (start) => start <= place) - 1;

  const { uses, malformed } = findCalls(whole);
  for (const { start } of malformed) {
    const at = lineAt(start);
    const position = { file, line: lines[at]?.line, column: (lines[at]?.offset ?? 0) + start - (starts[at] ?? 0) + 1 };
    const hint = 'a use has the form @<name(a=1 b="x y"){default}@>';
    diagnostics.push(warning("this use is malformed, and stays as text", position, hint));
  }
  const continuing = new Set<number>();
  for (const { start, end } of uses) for (let at = lineAt(end - 1); at > lineAt(start); at--) continuing.add(at);

  const joined: CodeLine[] = [];
  for (const [at, line] of lines.entries()) {
    const earlier = continuing.has(at) ? joined.pop() : undefined;
    joined.push(earlier ? { ...earlier, text: `${earlier.text}\n${line.text}` } : line);
  }
  return joined.map((line) => {
    // Those within another's arguments are listed too, so that they count as uses of their chunks.
    const all = delimitedSpans(line.text).flatMap((span) => useAt(line.text, span) ?? []);
    return all.length > 0 ? { ...line, uses: all } : line;
  });
}
