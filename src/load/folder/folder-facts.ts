// Reads the files with which a folder names and orders itself: Docusaurus's, and those of MkDocs's Awesome Nav.
import { dirname, join } from "node:path";
import { foldersUpFrom, isUnder } from "../../files/paths.ts";
import { listAt, numberAt, tableAt, textAt } from "./data.ts";
import type { FolderFacts } from "./menu.ts";
import { readSettings, type SettingsContext } from "./settings-file.ts";

const settingsFiles = /^(_category_\.(json|ya?ml)|\.pages|\.nav\.yml)$/;

export async function folderFactsOf(
  documents: readonly string[],
  top: string,
  context: SettingsContext,
): Promise<Map<string, FolderFacts>> {
  const homes = new Set(documents.map((file) => dirname(file)));
  const facts = new Map<string, FolderFacts>();
  for (const folder of new Set([...homes].flatMap(foldersUpFrom).filter((each) => isUnder(top, each)))) {
    const entry = context.files.list(folder).find(({ name }) => settingsFiles.test(name));
    // A live site looks out for no hidden file that it has not been told of.
    for (const name of [".pages", ".nav.yml"]) context.files.expect(join(folder, name));
    if (!entry) continue;
    const data = await readSettings(join(folder, entry.name), context);
    const items = [...listAt(data, "nav"), ...listAt(data, "arrange")];
    facts.set(folder, {
      title: textAt(data, "label") ?? textAt(data, "title"),
      order: numberAt(data, "position"),
      names: items.flatMap((item) => textAt(item) ?? textAt(Object.values(tableAt(item))[0]) ?? []),
    });
  }
  return facts;
}
