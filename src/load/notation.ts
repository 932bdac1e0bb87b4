// Chooses the notation in which a file is read.
import { type Diagnostic, error, type Position } from "../model/diagnostic.ts";
import { findLanguage, languageId } from "../model/languages.ts";
import { type Notation, notations } from "../notations/index.ts";
import { looksClassic } from "../notations/inweb/evidence.ts";
import { hasChunkHeaders } from "../notations/inweb/markdown-code.ts";
import type { Source } from "../notations/reader.ts";

const inwebNotations = ["inwebclassic", "markdowncode", "markdown"];
const aliases = new Map([
  ["inweb", "inwebclassic"],
  ["classic", "inwebclassic"],
]);

export function isMarkdownFile(name: string): boolean {
  return /\.(md|markdown)$/i.test(name);
}

export function isWebFile(name: string): boolean {
  return isMarkdownFile(name) || notations.some(({ fileName }) => fileName?.test(name));
}

export function findNotation(name: string | undefined): Notation | undefined {
  const plain = name?.toLowerCase().replace(/[\s_-]/g, "") ?? "";
  return notations.find((notation) => notation.name === (aliases.get(plain) ?? plain));
}

export function isInwebs(notation: Notation | undefined): boolean {
  return inwebNotations.includes(notation?.name ?? "");
}

export function checkNotation(name: string | undefined, position: Position, diagnostics: Diagnostic[]): boolean {
  if (!name || findNotation(name)) return true;
  const hint = `the notations are ${notations.map((notation) => notation.name).join(", ")}`;
  diagnostics.push(error(`unknown notation "${name}"`, position, hint));
  return false;
}

/** The language that `sort.py.md` or `sort.c.w` names. */
export function languageInName(name: string): string | undefined {
  const extension = /.\.(\w+)\.\w+$/.exec(name)?.[1]?.toLowerCase();
  const language = findLanguage(extension);
  return extension && language?.extensions.includes(extension) ? language.id : undefined;
}

/** The sections of one web may mix notations, so the web's gives way to a file that is plainly in another. */
export function chooseNotation(source: Source, declared: Notation | undefined): Notation {
  const name = notationName(source, declared);
  return findNotation(name) as Notation;
}

function notationName(source: Source, declared: Notation | undefined): string {
  const { name, text, language, alone } = source;
  if (declared && alone) return declared.name;
  const byName = notations.find(({ fileName }) => fileName?.test(name));
  if (byName && !isInwebs(byName)) return byName.name;
  if (declared && !isInwebs(declared)) return declared.name;

  const isMarkdown = isMarkdownFile(name);
  const mayBeClassic = !isMarkdown || declared?.name === "inwebclassic";
  if (mayBeClassic && looksClassic(text)) return "inwebclassic";
  if (declared && !(isMarkdown && declared.name === "inwebclassic")) return declared.name;
  if (!isMarkdown && !/^\s*# /.test(text)) return "inwebclassic";
  if (hasChunkHeaders(source)) return "markdowncode";
  return languageId(language) === "text" && !/\.txt\.\w+$/.test(name) ? "markdown" : "markdowncode";
}
