// The reader for each kind of configuration.
import { basename } from "node:path";
import type { ProjectContext } from "../settings-file.ts";
import type { Book } from "./book.ts";
import { readLoneSummary, readMdBook } from "./mdbook.ts";
import { readMkDocs } from "./mkdocs.ts";

export async function readBook(path: string, context: ProjectContext, folder: string): Promise<Book | undefined> {
  if (basename(path) === ".vitepress") return (await import("./vitepress.ts")).readVitePress(path, context, folder);
  if (/\.toml$/i.test(path)) return readMdBook(path, context);
  return /\.md$/.test(path) ? readLoneSummary(path, context) : readMkDocs(path, context);
}
