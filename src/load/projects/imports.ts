// Adds to some documents those that they import, directly or not.

import { dirname, resolve } from "node:path";
import { error } from "../../model/diagnostic.ts";
import { nameIn } from "../../model/text.ts";
import { sourceAt } from "../../notations/config/documents.ts";
import type {
  Import,
  Notation,
  ProjectContext,
  ProjectDocument,
  RecognisedFile,
  Source,
} from "../../notations/reader.ts";

export function readWithImports(
  found: readonly RecognisedFile[],
  folder: string,
  context: ProjectContext,
): ProjectDocument[] {
  const documents = new Map<string, ProjectDocument>();
  const namespaces = new Map<string, string | undefined>();
  const change = changeFor(found, folder, context);
  const waiting: { file: string; notation: Notation; by?: Import }[] = [...found];
  for (const { file, notation, by } of waiting) {
    const source = sourceAt(file, folder, context, by?.position);
    if (!source) continue;
    const reading = notation.read({ ...source, alone: true, namespace: namespaces.get(file), change });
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
  const included = new Set([...documents.values()].flatMap(({ reading }) => reading.included ?? []));
  const own = [...documents.values()].filter(({ file }) => !included.has(file));
  // Files that include one another have an error to show.
  return own.length > 0 ? own : [...documents.values()];
}

function changeFor(found: readonly RecognisedFile[], folder: string, context: ProjectContext): Source | undefined {
  const change = context.options?.change;
  const isWanted = change !== undefined && found.length === 1 && found[0]?.notation.takesChanges;
  return isWanted ? sourceAt(resolve(change), folder, context) : undefined;
}

function locate({ paths, position }: Import, { files, diagnostics }: ProjectContext): string | undefined {
  for (const path of paths.map((each) => resolve(dirname(position.file), each))) {
    if (files.stat(path)?.isFile()) return path;
    files.expect(path);
  }
  diagnostics.push(error(`cannot find ${paths[0]} to import`, position, `looked for ${paths.join(", ")}`));
  return undefined;
}
