// For the notations in which files and the chunks that code can use have separate names.
import { type Diagnostic, error } from "../../model/diagnostic.ts";
import type { FencedChunk } from "./fenced-document.ts";

/** A file that shares its name with another chunk becomes `./name`, and the use of a file is an error. */
export function withFilesApart(blocks: readonly FencedChunk[], diagnostics: Diagnostic[]): FencedChunk[] {
  const chunks = blocks.flatMap(({ chunk }) => chunk ?? []);
  const usable = new Set(chunks.filter(({ target }) => !target).map(({ name }) => name));
  const files = new Set(chunks.map(({ name }) => name).filter((name) => !usable.has(name)));
  for (const { lines, position } of chunks) {
    for (const { line, uses = [] } of lines) {
      for (const { name } of uses.filter((use) => files.has(use.name))) {
        const hint = "move what is shared into a chunk of its own";
        diagnostics.push(error(`"${name}" is a file, so it cannot be used`, { file: position.file, line }, hint));
      }
    }
  }
  return blocks.map(({ fence, chunk }) => ({
    fence,
    chunk: chunk?.target && usable.has(chunk.name) ? { ...chunk, name: `./${chunk.name}` } : chunk,
  }));
}
