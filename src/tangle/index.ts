// Tangles the targets of a web.
import type { LinkedWeb } from "../link/linked.ts";
import type { OutputFile } from "../model/output.ts";
import type { TangledFile, TangleOptions, Tangling } from "./tangled.ts";

/** The web must have linked without errors. */
export function tangleWeb(_linked: LinkedWeb, _options: TangleOptions = {}): Tangling {
  return { files: [], diagnostics: [] }; // PLACEHOLDER
}

export function toOutputFile(file: TangledFile): OutputFile {
  return { path: file.path, content: file.lines.map((line) => `${line.text}\n`).join("") }; // PLACEHOLDER
}
