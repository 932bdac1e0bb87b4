// Reads a section that a contents file lists, in the notation of another tool.

import type { SourceFiles } from "../../files/source-files.ts";
import { nameIn } from "../../model/text.ts";
import { readerAccess } from "../../notations/config/documents.ts";
import { configurationsIn } from "../../notations/config/find.ts";
import type { Notation, ProjectContext, Reading, Source } from "../../notations/reader.ts";
import { notationsOfText } from "../../notations/recognise.ts";
import { isMarkdownFile } from "../document/choose-notation.ts";
import type { SourceText } from "../document/metadata-blocks.ts";

/** Obeys that tool's configuration beside the contents, but for the documents that it lists. */
export async function readAsConfigured(
  notation: Notation,
  source: Source,
  folder: string,
  context: ProjectContext,
): Promise<Reading> {
  const configuration = configurationsIn(folder, context.files).find((each) => each.notation === notation);
  const tool = await notation.config?.open(folder, configuration?.file, context);
  const name = nameIn(tool?.folder ?? folder, source.file);
  return tool
    ? tool.read({ ...source, name }, () => undefined)
    : notation.read({ ...source, ...readerAccess(folder, context) });
}

/** The tool whose fences a web's Markdown has, for the sections that name no file and so don't show it. */
export function fencedNotationOf(
  folder: string,
  texts: readonly SourceText[],
  files: SourceFiles,
): Notation | undefined {
  const configured = configurationsIn(folder, files).map(({ notation }) => notation);
  const shown = texts.flatMap(({ file, text }) =>
    isMarkdownFile(file) ? notationsOfText({ name: file, text }, true) : [],
  );
  const [only, another] = new Set(
    configured.length > 0 ? configured : shown.filter(({ fenceSignature }) => fenceSignature),
  );
  return another ? undefined : only;
}
