// Adds to some documents those that they import, directly or not.

import { dirname, resolve } from "node:path";
import { error } from "../../model/diagnostic.ts";
import { nameIn } from "../../model/text.ts";
import { sourceAt } from "../../notations/config/documents.ts";
import type { Import, Notation, ProjectContext, ProjectDocument, RecognisedFile } from "../../notations/reader.ts";

export function readWithImports(
  found: readonly RecognisedFile[],
  folder: string,
  context: ProjectContext,
): ProjectDocument[] {
  const documents = new Map<string, ProjectDocument>();
  const namespaces = new Map<string, string | undefined>();
  const waiting: { file: string; notation: Notation; by?: Import }[] = [...found];
  for (const { file, notation, by } of waiting) {
    const source = sourceAt(file, folder, context, by?.position);
    if (!source) continue;
    const reading = notation.read({ ...source, alone: true, namespace: namespaces.get(file) });
    const isReread = documents.has(file);
    documents.set(file, { file, notation: notation.name, reading });
    for (const wanted of isReread ? [] : (reading.imports ?? [])) {
      const imported = locate(wanted, context);
      if (imported === undefined) continue;
      if (!namespaces.has(imported)) {
        namespaces.set(imported, wanted.namespace);
        waiting.push({ file: imported, notation, by: wanted });
      } else if (namespaces.get(imported) !== wanted.namespace) {
        const message = `${nameIn(folder, imported)} is already imported into another namespace`;
        context.diagnostics.push(error(message, wanted.position, "import it the same way everywhere"));
      }
    }
  }
  return [...documents.values()];
}

function locate({ paths, position }: Import, { files, diagnostics }: ProjectContext): string | undefined {
  for (const path of paths.map((each) => resolve(dirname(position.file), each))) {
    if (files.stat(path)?.isFile()) return path;
    files.expect(path);
  }
  diagnostics.push(error(`cannot find ${paths[0]} to import`, position, `looked for ${paths.join(", ")}`));
  return undefined;
}
