// Finds the config files of the notations that have them.
import type { SourceFiles } from "../../files/source-files.ts";
import { notations } from "../index.ts";
import type { Notation, RecognisedFile } from "../reader.ts";
import { fileIn } from "./table.ts";

export function configurationsIn(folder: string, files: SourceFiles): RecognisedFile[] {
  return notations.flatMap((notation) => {
    const { config } = notation;
    const file = config && (fileIn(folder, config.fileName, files) ?? sharedFileIn(folder, notation, files));
    return file ? { notation, file } : [];
  });
}

/** Read apart from the web's sources: a pyproject.toml that does not configure the tool may be one of its targets. */
function sharedFileIn(folder: string, { config }: Notation, files: SourceFiles): string | undefined {
  const file = config?.sharedFile && fileIn(folder, config.sharedFile.name, files);
  const text = file && files.unrecorded().readSettings(file, []);
  return text && config?.sharedFile?.signature.test(text) ? file : undefined;
}
