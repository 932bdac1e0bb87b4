// Writes uses and chunks as a section's notation has them.
import { findNotation } from "../../../load/document/choose-notation.ts";
import type { Delimiters } from "../../../model/conventions.ts";
import type { Section } from "../../../model/web.ts";
import type { Spelling } from "../../../notations/reader.ts";

/** With the marks that the web's conventions choose. Gives nothing for a notation that has no uses. */
export function spellingOf({ notation, conventions }: Section): Spelling | undefined {
  const spelling = findNotation(notation)?.spelling;
  if (!spelling || conventions.chunkDelimiters === false) return undefined;
  return { ...spelling, use: conventions.chunkDelimiters ?? spelling.use };
}

export function writeUse([open, close]: Delimiters, name: string): string {
  return open + name + close;
}

export function writeChunk({ use, chunk }: Spelling, name: string, language: string, code: readonly string[]): string {
  const parts: Record<string, string> = {
    USE: writeUse(use, name),
    NAME: name,
    LANGUAGE: language,
    "CODE\n": code.map((line) => `${line}\n`).join(""),
  };
  return `${chunk}\n`.replace(/USE|NAME|LANGUAGE|CODE\n/g, (part) => parts[part] ?? "");
}

/** What stands before the name in a header, on its line. */
export function headerOpening({ use, chunk }: Spelling): string {
  const [, before = "", part] = /^(.*?)(USE|NAME)/m.exec(chunk) ?? [];
  return part === "USE" ? before + use[0] : before;
}
