// Looks at and changes the chunks of a project's documents.
import type { Chunk } from "../../model/chunk.ts";
import type { ProjectDocument } from "./tool.ts";

export function chunksOf({ reading }: ProjectDocument): Chunk[] {
  return reading.paragraphs.flatMap(({ chunk }) => chunk ?? []);
}

export function withChunks(document: ProjectDocument, change: (chunk: Chunk) => Chunk): ProjectDocument {
  const paragraphs = document.reading.paragraphs.map((each) =>
    each.chunk ? { ...each, chunk: change(each.chunk) } : each,
  );
  return { ...document, reading: { ...document.reading, paragraphs } };
}
