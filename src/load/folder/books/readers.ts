// The reader for each kind of configuration.
import { basename } from "node:path";
import type { SettingsContext } from "../settings-file.ts";
import type { Book } from "./book.ts";
import { readLoneSummary, readMdBook } from "./mdbook.ts";
import { readMkDocs } from "./mkdocs.ts";
import { readOtherGenerator } from "./other-generators.ts";

export async function readBook(path: string, context: SettingsContext, folder: string): Promise<Book | undefined> {
  const name = basename(path).toLowerCase();
  if (name === ".vitepress") return (await import("./vitepress.ts")).readVitePress(path, context, folder);
  if (name === "book.toml") return readMdBook(path, context);
  if (name.startsWith("mkdocs")) return readMkDocs(path, context);
  return name.endsWith(".md") ? readLoneSummary(path, context) : readOtherGenerator(path, context);
}
