// Inweb's declarations, `Type "name" { ... }`, of which colony and contents files are made.
import { type Diagnostic, error, type LinePosition, warning } from "../../model/diagnostic.ts";
import { indentWidth, outdent } from "../../model/indent.ts";
import { isEmptyLine } from "../../notations/inweb/drafts.ts";

export interface FileLine {
  readonly text: string;
  readonly position: LinePosition;
}

export interface InwebDeclaration {
  /** In lower case. */
  readonly type: string;
  readonly name?: string;
  readonly position: LinePosition;
  /** Without its margin. */
  readonly body: readonly FileLine[];
}

const opening = /^(colony|web|page|notation|language|navigation|pattern|conventions)(?:\s+"([^"]*)")?\s*\{(.*\})?$/i;

export function positionedLines(file: string, text: string, firstLine = 1): FileLine[] {
  return text.split("\n").map((line, at) => ({ text: line, position: { file, line: firstLine + at } }));
}

export function isRemark({ text }: FileLine): boolean {
  return isEmptyLine(text) || text.trimStart().startsWith("//");
}

export function opensDeclaration(text: string): boolean {
  return opening.test(text.trim());
}

/** Parts the outermost declarations from the lines round them. */
export function splitDeclarations(
  lines: readonly FileLine[],
  diagnostics: Diagnostic[],
): { declarations: InwebDeclaration[]; rest: FileLine[] } {
  const declarations: InwebDeclaration[] = [];
  const rest: FileLine[] = [];
  for (let at = 0, line = lines[0]; line; line = lines[++at]) {
    const [, type, name, inline] = opening.exec(line.text.trim()) ?? [];
    if (!type) {
      rest.push(line);
      continue;
    }
    const { position } = line;
    const end = inline ? at : closingLine(lines, at);
    if (end === lines.length) {
      diagnostics.push(error(`this ${type} is never closed`, position, "end it with }, indented as this line is"));
    }
    const body = inline ? [{ text: inline.slice(0, -1), position }] : lines.slice(at + 1, end);
    declarations.push({ type: type.toLowerCase(), name, position, body: withoutMargin(body) });
    at = end;
  }
  return { declarations, rest };
}

function closingLine(lines: readonly FileLine[], start: number): number {
  const margin = indentWidth(lines[start]?.text ?? "");
  const isIndented = indentWidth(lines.find((line, at) => at > start && !isRemark(line))?.text ?? "") > margin;
  let depth = 0;
  for (let at = start + 1, line = lines[at]; line; line = lines[++at]) {
    if (!isIndented && opensDeclaration(line.text) && !line.text.includes("}")) depth++;
    else if (line.text.trim() === "}" && (isIndented ? indentWidth(line.text) <= margin : depth-- === 0)) return at;
  }
  return lines.length;
}

export function withoutMargin(lines: readonly FileLine[]): FileLine[] {
  const margin = indentWidth(lines.find(({ text }) => !isEmptyLine(text))?.text ?? "");
  return lines.map(({ text, position }) => ({ text: outdent(text, margin), position }));
}

/** Something that a file declares for Inweb's use, and that we do without. */
export interface Unused {
  readonly what: string;
  readonly position: LinePosition;
}

export function unusedAmong(declarations: readonly InwebDeclaration[]): Unused[] {
  return declarations
    .filter(({ type }) => ["language", "notation", "pattern"].includes(type))
    .map(({ type, name = "", position }) => ({ what: `${type} "${name}"`, position }));
}

export function warnOfUnused(unused: readonly Unused[], diagnostics: Diagnostic[]): void {
  const [first] = unused;
  if (!first) return;
  const list = [...new Set(unused.map(({ what }) => what))].join(", ");
  const hint = "pages take their look from the theme (see --theme), and languages are highlighted by name";
  diagnostics.push(warning(`these Inweb declarations are not used: ${list}`, first.position, hint));
}
