// Names the files that code goes to, in the notations that mark no chunk as a file.
import { basename } from "node:path";
import { findLanguage, languageOfFile } from "../../languages/index.ts";
import type { TargetFile } from "../../model/chunk.ts";
import type { Source } from "../reader.ts";
import { guessLanguage, languageOfScript } from "./guess.ts";
import type { OpenChunk } from "./paragraphs.ts";

/** The root that these tools print when none is named. */
export const defaultRoot = "*";

/** Gives the language of the document. `fileOf` says what a chunk of this name is written to if nothing uses it. */
export function assignTargets(
  chunks: readonly OpenChunk[],
  source: Source,
  fileOf: (name: string) => TargetFile | undefined,
): string | undefined {
  const stem = withoutExtension(source);
  const main = chunks.find(({ name }) => name === defaultRoot);
  const language =
    source.language ?? languageOfFile(stem)?.id ?? (main && languageOfScript(main)) ?? guessLanguage(chunks);
  const mainPath = stem.includes(".") ? stem : programName(stem, language);

  for (const chunk of chunks) {
    if (chunk.name !== defaultRoot) {
      const file = fileOf(chunk.name ?? "");
      if (!file) continue;
      const implied = languageOfFile(file.path)?.id ?? languageOfScript(chunk);
      chunk.target = {
        ...file,
        language: implied ?? (file.path.includes(".") ? undefined : language),
        onlyIfUnused: true,
      };
    } else if (source.alone) chunk.target = { path: mainPath, language, onlyIfUnused: true };
    // Among other sections it is part of the web's own program.
    else chunk.phase = "normal";
  }
  return language;
}

/** The file for a document that is one whole program: `Main.hs` for `Main.lhs`. */
export function programTarget(source: Source, language: string): TargetFile {
  const folder = source.name.slice(0, source.name.lastIndexOf("/") + 1);
  return { path: folder + programName(withoutExtension(source), language), language };
}

function withoutExtension({ file }: Source): string {
  return basename(file).replace(/(?<=.)\.\w+$/, "");
}

function programName(stem: string, language: string | undefined): string {
  return languageOfFile(stem) ? stem : `${stem}.${findLanguage(language)?.extensions[0] ?? "txt"}`;
}
