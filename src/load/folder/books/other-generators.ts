// Reads what Docusaurus, Hugo and Jekyll call a site. Their pages are put in order by front matter.
import { basename, dirname, join } from "node:path";
import { textAt } from "../data.ts";
import { readSettings, type SettingsContext } from "../settings-file.ts";
import type { Book } from "./book.ts";

export async function readOtherGenerator(file: string, context: SettingsContext): Promise<Book> {
  const isScript = /\.m?[jt]s$/.test(file);
  const config = isScript
    ? new (await import("./static-values.ts")).StaticValues(context).defaultExportOf(file)
    : await readSettings(file, context);
  const hugoPages = basename(file).startsWith("hugo") ? (textAt(config, "contentDir") ?? "content") : "";
  return {
    file,
    top: join(dirname(file), isScript ? "docs" : hugoPages),
    metadata: { title: textAt(config, "title"), purpose: textAt(config, "tagline") ?? textAt(config, "description") },
  };
}
