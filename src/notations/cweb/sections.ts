// Cuts a CWEB file into limbo and sections, and each section into its TeX, its macros and its code.
import { type Diagnostic, error, type LinePosition, warning } from "../../model/diagnostic.ts";
import { controlText, nameAt } from "../../prose/cweb/syntax.ts";
import { CodeReader, type CwebLine } from "./code.ts";
import type { CwebInput } from "./input.ts";

export interface CwebMacro {
  readonly name: string;
  readonly parameters?: string;
  readonly position: LinePosition;
  readonly lines: readonly CwebLine[];
}

export interface CwebCode {
  /** As written, so perhaps abbreviated. Absent after `@c`. */
  readonly name?: string;
  readonly isFile: boolean;
  readonly position: LinePosition;
  readonly lines: readonly CwebLine[];
}

export interface CwebSection {
  readonly position: LinePosition;
  /** With the `@` or `@*` that opens it. Limbo has none. */
  readonly tex: string;
  /** All of its text. */
  readonly whole: string;
  readonly macros: readonly CwebMacro[];
  readonly code?: CwebCode;
}

const macroHead =
  /(?:\s|@[!+,/|#;]|@[\^.:tq][^@\n]{0,200}@>)*(?<name>[\p{L}_$][\p{L}\p{N}_$]*)(?<parameters>\([^()]{0,2000}\))?/uy;

/** The first is limbo: what stands above section 1. */
export function readSections(input: CwebInput, diagnostics: Diagnostic[]): CwebSection[] {
  const { text } = input;
  const sections: CwebSection[] = [];
  for (let start = 0; sections.length === 0 || start < text.length; ) {
    const isLimbo = sections.length === 0;
    const texEnd = nextPart(text, isLimbo ? start : start + 2, isLimbo);
    const macros: CwebMacro[] = [];
    let code: CwebCode | undefined;
    let at = texEnd;
    while (/[^\s*]/.test(text.charAt(at + 1))) {
      const kind = text.charAt(at + 1).toLowerCase();
      // `@f` and `@s` only say how to set a name in type.
      if (kind === "f" || kind === "s") at = nextPart(text, at + 2, false);
      else if (kind === "d") at = readMacro(input, at, macros, diagnostics);
      else {
        const header = nameAt(text, at);
        const reader = new CodeReader(input, header?.codeStart ?? at + 2, diagnostics);
        code = { name: header?.name, isFile: kind === "(", position: input.positionOf(at), lines: reader.read(false) };
        at = reader.at;
      }
    }
    const [tex, whole] = [text.slice(start, texEnd), text.slice(start, at)];
    if (isLimbo) checkLimbo(input, tex, diagnostics);
    sections.push({ position: input.positionOf(start), tex, whole, macros, code });
    start = at;
  }
  return sections;
}

/** Passes over TeX, up to the `@` of the next section, definition or code. Only a section ends limbo. */
function nextPart(text: string, from: number, isLimbo: boolean): number {
  let at = text.indexOf("@", from);
  while (at >= 0) {
    const code = text.charAt(at + 1);
    const name = nameAt(text, at);
    if (/[\s*]/.test(code) || (!isLimbo && (/[dfscp]/i.test(code) || name?.isDefinition))) return at;
    controlText.lastIndex = at;
    at = text.indexOf("@", name?.end ?? (controlText.test(text) ? controlText.lastIndex : at + 2));
  }
  return text.length;
}

/** Gives where the next part starts. */
function readMacro(input: CwebInput, start: number, macros: CwebMacro[], diagnostics: Diagnostic[]): number {
  macroHead.lastIndex = start + 2;
  const { name, parameters } = macroHead.exec(input.text)?.groups ?? {};
  if (!name) {
    diagnostics.push(
      error("@d must be followed by the name of a macro", input.positionOf(start), "write a plain @ as @@"),
    );
    return nextPart(input.text, start + 2, false);
  }
  const position = input.positionOf(macroHead.lastIndex);
  const reader = new CodeReader(input, macroHead.lastIndex, diagnostics);
  const lines = reader.read(true);
  macros.push({
    name,
    parameters: parameters?.replace(/@[\^.:tq][^@]*@>|@./g, "").replace(/\s+/g, " "),
    position,
    lines,
  });
  const end = nextPart(input.text, reader.at, false);
  if (end > reader.at)
    diagnostics.push(
      warning(`the macro ${name} ends at this name`, input.positionOf(reader.at), "a macro cannot use a section"),
    );
  return end;
}

function checkLimbo(input: CwebInput, limbo: string, diagnostics: Diagnostic[]): void {
  for (const { 0: found, index } of limbo.matchAll(/^@[cpdl](?=\s)|@>[ \t]*\+?=/gim)) {
    const [message, hint] = /l/i.test(found)
      ? ["@l is ignored", "names are tangled as they are written, in UTF-8"]
      : ["code above the first section is not tangled", "start a section with @ and a space"];
    diagnostics.push({ ...warning(message, input.positionOf(index), hint), once: true });
  }
}
