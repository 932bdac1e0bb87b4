// The landing page and redirects of a web with a contents file, and what its sections' front matter says of their pages.
import { resolve } from "node:path";
import { asWarning, type Diagnostic, warning } from "../../model/diagnostic.ts";
import type { Redirect } from "../../model/navigation.ts";
import { folded } from "../../model/text.ts";
import type { Section } from "../../model/web.ts";
import type { LoadContext } from "../context.ts";
import { type ReadOptions, readDocument } from "../document/index.ts";
import { splitMetadata } from "../document/metadata-blocks.ts";
import type { ChapterEntry, ChapterOutline } from "../document/sections.ts";
import { isWebAddress } from "../folder/books/book.ts";
import { pageFactsOf, settingsOf } from "../folder/front-matter.ts";
import { fileAt, redirectsTo, splitFragment, unfitAddress } from "../redirects.ts";
import type { Contents, ListedName } from "./contents-file.ts";

/** Adds what each section's front matter says, and marks the landing page or else reads it. */
export async function withPageSettings(
  chapters: readonly ChapterOutline[],
  { landing }: Contents,
  title: string,
  readOptions: ReadOptions,
  context: LoadContext,
): Promise<ChapterOutline[]> {
  const file = landing && context.files.locate(resolve(readOptions.folder, landing.name));
  const all = chapters.flatMap(({ documents }) => documents);
  const isMeant = ({ document, title, listedAs = title }: ChapterEntry): boolean =>
    document.file === file || [title, listedAs].map(folded).includes(folded(landing?.name ?? ""));
  const listed = landing && all.find(isMeant);
  const extra = landing && !listed ? await readLanding(landing, file, title, readOptions, context) : undefined;
  const settled: ChapterOutline[] = [];
  for (const chapter of [...(extra ? [{ title: "", mark: "L", documents: [extra] }] : []), ...chapters]) {
    const documents: ChapterEntry[] = [];
    for (const placed of chapter.documents) {
      const facts = await pageFactsOf(placed.document.file, context);
      const settings = settingsOf(facts, placed === (listed ?? extra) && !facts.isDraft);
      documents.push({ ...placed, settings, aliases: facts.aliases });
    }
    settled.push({ ...chapter, documents });
  }
  return settled;
}

/** A file that is no section is read as plain Markdown, so that a README's examples are never tangled. */
async function readLanding(
  { name, position }: ListedName,
  file: string | undefined,
  title: string,
  readOptions: ReadOptions,
  context: LoadContext,
): Promise<ChapterEntry | undefined> {
  const { files, diagnostics } = context;
  const faults: Diagnostic[] = [];
  const text = file && files.read(file, faults, position);
  if (!file) {
    files.expect(resolve(readOptions.folder, name));
    faults.push(
      warning(
        `the landing page "${name}" is no section and no file`,
        position,
        "give a section's title, or the path of a Markdown file",
      ),
    );
  }
  for (const fault of faults) diagnostics.push(asWarning(fault));
  if (!file || text === undefined) return undefined;
  const whole = { file, text, firstLine: 1 };
  const body = splitMetadata(whole, false, diagnostics);
  const plain = { ...readOptions, notation: "markdown", alone: true };
  const document = await readDocument(whole, body, plain, context);
  return {
    document,
    title: body.metadata.get("title") || document.pages[0]?.title || title,
    page: "index",
    betterPage: "index",
  };
}

export function redirectsOf(
  { redirects }: Contents,
  placed: readonly ChapterOutline[],
  sections: readonly Section[],
  diagnostics: Diagnostic[],
): Redirect[] {
  const published = sections.filter(({ isDraft }) => !isDraft);
  const listed = redirects.flatMap(({ name: line, position }): Redirect | [] => {
    const [, address = "", written = ""] = /^("[^"]*"|\S+)\s+(?:to|->)\s+(.+)$/.exec(line) ?? [];
    const [given = "", target = ""] = [address, written].map((text) => text.replace(/^"(.*)"$/, "$1"));
    const from = fileAt(given);
    const named = (name: string): Section | undefined =>
      published.find(({ title }) => folded(title) === folded(name)) ??
      published.find(({ page }) => `${page}.html` === name);
    const [name, fragment] = named(target) ? [target] : splitFragment(target);
    const page = named(name)?.page;
    const hint = 'write it as Redirect: old.html to "Section Title"';
    if (!target) diagnostics.push(warning("cannot make sense of this redirect", position, hint));
    else if (!from) diagnostics.push(unfitAddress(given, position));
    else if (from === "index.html" || sections.some((each) => folded(`${each.page}.html`) === folded(from)))
      diagnostics.push(warning(`${from} is a page, so it is not redirected`, position));
    else if (isWebAddress(target)) return { from, to: { url: target } };
    else if (page) return { from, to: { page, fragment } };
    else diagnostics.push(warning(`"${given}" is redirected to "${target}", which is no section`, position, hint));
    return [];
  });
  const ownAliases = placed
    .flatMap(({ documents }) => documents)
    .flatMap(({ document, aliases }) => {
      const first = aliases?.length && sections.find(({ file }) => file === document.file);
      return first ? redirectsTo(first, aliases, diagnostics) : [];
    });
  return [...listed, ...ownAliases];
}
