// The file that a web, or an independent part of one, is tangled to.
import { basename } from "node:path";
import { findLanguage, languageId, languageOfFile } from "../../languages/index.ts";
import type { TargetFile } from "../../model/chunk.ts";
import { languageInName } from "./choose-notation.ts";

/** Where Inweb's extension is not the first of the language's. */
const inwebExtensions = new Map([["inform7", "i7"]]);

export function targetNamed(title: string, language: string | undefined): TargetFile {
  const name =
    title
      .replace(/[/\\:*?"<>|\p{Cc}]/gu, "-")
      .replace(/^\.+/, "")
      .slice(0, 120)
      .trim() || "Untitled";
  const id = languageId(language);
  const extension = inwebExtensions.get(id) ?? findLanguage(id)?.extensions[0] ?? (/^\w+$/.test(id) ? id : "txt");
  return { path: languageOfFile(name)?.id === id ? name : `${name}.${extension}`, language };
}

/** `sort.py.md` is tangled to `sort.py`, and `sort.w` to `sort` with its language's extension. */
export function targetOfFile(file: string, language: string | undefined): TargetFile {
  const name = basename(file).replace(/(?<=.)\.\w+$/, "");
  return languageInName(basename(file)) ? { path: name, language } : targetNamed(name, language);
}

/** A file's name without its notation's extension, or its language's. */
export function stemOf(file: string): string {
  const name = basename(file).normalize();
  return name.replace(languageInName(name) || /.\.o\.md$/i.test(name) ? /\.\w+\.\w+$/ : /(?<=.)\.\w+$/, "");
}
