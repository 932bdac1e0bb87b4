// Indents and tab stops.
import type { CodeLine } from "../model/chunk.ts";
import { leadingBlanks } from "../model/indent.ts";
import type { Rules } from "../model/rules.ts";

export { leadingBlanks };

const notBlank = /[^ \t]/;

export function isBlank(text: string): boolean {
  return !notBlank.test(text);
}

function blanksBefore(text: string, end: number): string {
  let start = end;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return text.slice(start, end);
}

/** Gives, for each use in a line from left to right, what it adds to the indent of its expansion. */
export function indenter(rule: Rules["indent"], text: string): (start: number, previousEnd?: number) => string {
  if (rule === "prefix") return (start, previousEnd) => text.slice(previousEnd, start);
  if (rule === "none") return () => "";
  if (rule === "adjacent") return (start) => blanksBefore(text, start);
  if (rule !== "column") {
    const leading = leadingBlanks(text);
    return () => leading;
  }
  let indent = "";
  let measured = 0;
  return (start) => {
    indent += text.slice(measured, start).replace(/[^\t]+/g, (run) => " ".repeat(Buffer.byteLength(run)));
    measured = start;
    return indent;
  };
}

/** Turns tabs into spaces, with a stop every `width` characters. */
export function expandTabs(text: string, width: number): string {
  let column = 0;
  return text.replace(/([^\t]*)(\t|$)/g, (_, run: string, tab: string) => {
    column += [...run].length;
    const spaces = tab ? width - (column % width) : 0;
    column += spaces;
    return run + " ".repeat(spaces);
  });
}

/** Turns tabs into spaces as noweb does: before anything is expanded, counting the bytes of the source line. */
export function expandSourceTabs(code: CodeLine, width: number): CodeLine {
  if (!code.text.includes("\t")) return code;
  const escapes = new Set(code.escapes);
  const movedTo: number[] = [];
  let text = "";
  let column = 0;
  let index = 0;
  for (const character of code.text) {
    if (escapes.has(index)) column++;
    const written = character === "\t" ? " ".repeat(width - (column % width)) : character;
    movedTo[index] = text.length;
    text += written;
    column += Buffer.byteLength(written);
    index += character.length;
  }
  const moved = (place: number): number => movedTo[place] ?? text.length;
  return { ...code, text, uses: code.uses?.map((use) => ({ ...use, start: moved(use.start), end: moved(use.end) })) };
}
