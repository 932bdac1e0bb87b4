// Finds and opens the config files of the notations that have them.
import { dirname } from "node:path";
import type { SourceFiles } from "../../files/source-files.ts";
import { notations } from "../index.ts";
import type { Notation, ProjectContext, Tool } from "../reader.ts";
import { fileIn } from "./table.ts";

export interface Configuration {
  readonly notation: Notation;
  readonly file: string;
}

export function configurationsIn(folder: string, files: SourceFiles): Configuration[] {
  return notations.flatMap((notation) => {
    const { config } = notation;
    const file = config && (fileIn(folder, config.fileName, files) ?? sharedFileIn(folder, notation, files));
    return file ? { notation, file } : [];
  });
}

/** Nothing for a notation that has no configuration. Without a file, the tool has its usual settings, in `folder`. */
export function openTool(
  notation: Notation,
  file: string | undefined,
  folder: string,
  context: ProjectContext,
): Promise<Tool> | undefined {
  return notation.config?.open(file ? dirname(file) : folder, file, context);
}

/** Read apart from the web's sources: a pyproject.toml that does not configure the tool may be one of its targets. */
function sharedFileIn(folder: string, { config }: Notation, files: SourceFiles): string | undefined {
  const file = config?.sharedFile && fileIn(folder, config.sharedFile.name, files);
  const text = file && files.unrecorded().readSettings(file, []);
  return text && config?.sharedFile?.signature.test(text) ? file : undefined;
}
