// Reads the documents of another tool's project, and looks at or changes their chunks.
import { dirname, resolve } from "node:path";
import type { Chunk } from "../../model/chunk.ts";
import type { Position } from "../../model/diagnostic.ts";
import { nameIn } from "../../model/text.ts";
import type { ProjectContext, ProjectDocument, Source } from "../reader.ts";

export function sourceAt(file: string, folder: string, context: ProjectContext, at?: Position): Source | undefined {
  const text = context.files.read(file, context.diagnostics, at);
  if (text === undefined) return undefined;
  const source = { file, text, firstLine: 1, name: nameIn(folder, file), alone: false, conventions: {} };
  return { ...source, ...readerAccess(folder, context) };
}

export function readerAccess(folder: string, context: ProjectContext): Pick<Source, "include" | "home"> {
  const home = context.options?.home;
  return {
    home: home && resolve(home),
    include: (path, at, diagnostics) =>
      sourceAt(resolve(dirname(at.file), path), folder, { ...context, diagnostics }, at),
  };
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
