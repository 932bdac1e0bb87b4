// Chooses the notation in which a file is read.

import { findLanguage, languageId } from "../../languages/index.ts";
import { type Diagnostic, error, type Position } from "../../model/diagnostic.ts";
import { notations } from "../../notations/index.ts";
import { looksClassic } from "../../notations/inweb/evidence.ts";
import { hasChunkHeaders } from "../../notations/inweb/markdown-code.ts";
import type { Notation, Source } from "../../notations/reader.ts";
import { notationOfName, notationsOfText } from "../../notations/recognise.ts";

const inwebNotations = ["inwebclassic", "markdowncode", "markdown"];
const aliases = new Map([
  ["inweb", "inwebclassic"],
  ["classic", "inwebclassic"],
]);

export function isMarkdownFile(name: string): boolean {
  return /\.(md|markdown)$/i.test(name);
}

export function isWebFile(name: string): boolean {
  return isMarkdownFile(name) || notationOfName(name) !== undefined;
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
export function chooseNotation(
  source: Source,
  declared: Notation | undefined,
  { listed, fenced }: { readonly listed?: boolean; readonly fenced?: Notation },
): { readonly notation: Notation; readonly fault?: Diagnostic } {
  const { file, name, text, language } = source;
  const usual = findNotation(notationName(source, declared)) as Notation;
  if (!listed || declared || notationOfName(name) || hasInwebMarks(file, text)) return { notation: usual };
  const found = notationsOfText(source, isMarkdownFile(name));
  const isFenced = (tool: Notation): boolean =>
    found.includes(tool) ||
    languageId(language) === "text" ||
    tool.read(source).paragraphs.some(({ chunk }) => chunk?.name);
  if (fenced && isMarkdownFile(name) && found.every((each) => each.fenceSignature) && isFenced(fenced))
    return { notation: fenced };
  return { notation: found[0] ?? usual, fault: found.length > 1 ? ambiguity(file, found) : undefined };
}

/** Whether a file names its notation, or has chunks as only Inweb's Markdown writes them. */
export function hasInwebMarks(file: string, text: string): boolean {
  if (/^notation:/im.test(text.slice(0, 2_000).split("\n\n", 2).join("\n"))) return true;
  return isMarkdownFile(file) && hasChunkHeaders({ file, text, firstLine: 1, name: "", alone: false, conventions: {} });
}

export function ambiguity(file: string, candidates: readonly Notation[]): Diagnostic {
  const names = candidates.map(({ name }) => name);
  const hint = `say which, as in --notation ${names[0]}`;
  return error(`cannot tell the notation: it could be ${names.join(" or ")}`, { file }, hint);
}

function notationName(source: Source, declared: Notation | undefined): string {
  const { name, text, language, alone } = source;
  if (declared && alone) return declared.name;
  const byName = notationOfName(name, declared ? undefined : source);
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
