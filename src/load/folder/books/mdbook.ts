// Reads mdBook's `book.toml`, and a summary that stands alone as in GitBook and Docsify.
import { dirname, posix, resolve } from "node:path";
import { tableAt, textAt, textsAt } from "../data.ts";
import { readSettings, type SettingsContext } from "../settings-file.ts";
import { type Book, htmlName, isWebAddress } from "./book.ts";
import { readSummary } from "./summary.ts";

export async function readMdBook(file: string, context: SettingsContext): Promise<Book | undefined> {
  const config = await readSettings(file, context);
  const folder = dirname(file);
  const html = tableAt(config, "output", "html");
  const book = readLoneSummary(resolve(folder, textAt(config, "book", "src") ?? "src", "SUMMARY.md"), context);
  const editUrl = textAt(html, "edit-url-template")?.replace(/\{path\}$/, "");
  return (
    book && {
      ...book,
      metadata: {
        title: textAt(config, "book", "title"),
        purpose: textAt(config, "book", "description"),
        author: textsAt(config, "book", "authors").join(", "),
        "page language": textAt(config, "book", "language"),
      },
      editing: editUrl ? { url: editUrl, folder } : undefined,
      omitsUnlisted: true,
      redirects: Object.entries(tableAt(html, "redirect")).flatMap(([from, given]) => {
        const to = textAt(given);
        // A redirect of one heading is no file.
        if (!to || from.includes("#")) return [];
        return [[from, isWebAddress(to) ? to : posix.resolve("/", posix.dirname(from), to)] as const];
      }),
    }
  );
}

export function readLoneSummary(file: string, { files, diagnostics }: SettingsContext): Book | undefined {
  files.expect(file);
  const text = files.stat(file) && files.read(file, diagnostics);
  const listings = text ? readSummary(file, text) : [];
  return listings.length > 0 ? { file, top: dirname(file), metadata: {}, listings, addressOf: htmlName } : undefined;
}
