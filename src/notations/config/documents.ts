// Reads the documents of another tool's project, and looks at or changes their chunks.
import type { Chunk } from "../../model/chunk.ts";
import type { Position } from "../../model/diagnostic.ts";
import { nameIn } from "../../model/text.ts";
import type { ProjectContext, ProjectDocument, Source } from "../reader.ts";

export function sourceAt(file: string, folder: string, context: ProjectContext, at?: Position): Source | undefined {
  const text = context.files.read(file, context.diagnostics, at);
  if (text === undefined) return undefined;
  return { file, text, firstLine: 1, name: nameIn(folder, file), alone: false, conventions: {} };
}

export function chunksOf({ reading }: ProjectDocument): Chunk[] {
  return reading.paragraphs.flatMap(({ chunk }) => chunk ?? []);
}

export function withChunks(document: ProjectDocument, change: (chunk: Chunk) => Chunk): ProjectDocument {
  const paragraphs = document.reading.paragraphs.map((each) =>
    each.chunk ? { ...each, chunk: change(each.chunk) } : each,
  );
  return { ...document, reading: { ...document.reading, paragraphs } };
}
