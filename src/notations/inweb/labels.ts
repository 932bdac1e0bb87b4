// Labels on lines of code, which the convention `labels match /PATTERN/` switches on.
import type { CodeLine } from "../../model/chunk.ts";
import type { Conventions } from "../../model/conventions.ts";
import { type Diagnostic, warning } from "../../model/diagnostic.ts";

/** The pattern is the author's and may backtrack, so longer lines go unlabelled. */
const longestLine = 400;

export function withLabels(
  lines: CodeLine[],
  { labels }: Conventions,
  file: string,
  diagnostics: Diagnostic[],
): CodeLine[] {
  if (!labels) return lines;
  const pattern = new RegExp(labels.pattern);
  const seen = new Set<string>();
  return lines.map((line) => {
    const match = line.text.length > longestLine ? null : pattern.exec(line.text);
    const label = match?.[1] ?? match?.[0];
    if (!match || !label) return line;
    const position = { file, line: line.line, column: (line.offset ?? 0) + match.index + 1 };
    if (!/^[\w.:-]+$/.test(label)) {
      diagnostics.push(warning(`"${label}" cannot be a label`, position, "use letters, digits and - _ . :"));
      return line;
    }
    const text = line.text.replace(pattern, (found) => labels.replacement ?? found);
    if (!seen.has(label)) {
      seen.add(label);
      return { ...line, text, label };
    }
    diagnostics.push(warning(`the label "${label}" is used twice in this paragraph`, position, "rename one"));
    return { ...line, text };
  });
}
