// Reads a Yarner document together with those that it transcludes.
import { type Diagnostic, error } from "../../model/diagnostic.ts";
import type { Paragraph } from "../../model/web.ts";
import type { Reading, Source } from "../reader.ts";
import { laidOut } from "./layout.ts";
import { type FileReference, type Parsed, parseYarner } from "./parse.ts";
import { usualSettings } from "./settings.ts";

/** The files round a document, which loading supplies. */
export interface LinkedFiles {
  /** Says why, when it gives nothing. */
  transclude(reference: FileReference, diagnostics: Diagnostic[]): Source | undefined;
  /** Adds a separate document to the project. */
  link(reference: FileReference): void;
}

const none: LinkedFiles = {
  transclude: ({ path, position }, diagnostics) => {
    diagnostics.push(error(`cannot read ${path}`, position));
    return undefined;
  },
  link: () => undefined,
};

const deepest = 100;

export function readYarner(source: Source, settings = usualSettings, linkedFiles = none): Reading {
  const paragraphs: Paragraph[] = [];
  const diagnostics: Diagnostic[] = [];
  const names = new Map<string, string>();

  const add = (part: Source, depth: number): Parsed => {
    names.set(part.file, part.name);
    const parsed = parseYarner(part, settings);
    for (const diagnostic of parsed.diagnostics) diagnostics.push(diagnostic);
    for (const link of parsed.links) linkedFiles.link(link);
    for (const item of [...parsed.paragraphs, ...parsed.transclusions].sort(
      (a, b) => a.position.line - b.position.line,
    )) {
      if ("path" in item) transclude(item, depth + 1);
      else paragraphs.push(item);
    }
    return parsed;
  };
  const transclude = (reference: FileReference, depth: number): void => {
    const { path, position } = reference;
    const part = linkedFiles.transclude(reference, diagnostics);
    if (!part) return;
    if (names.has(part.file))
      diagnostics.push(error(`${path} is already part of this document`, position, "link to it instead"));
    else if (depth > deepest)
      diagnostics.push(error(`transclusions are nested past the limit of ${deepest}`, position));
    else add(part, depth);
  };

  const { title, metadata, rules } = add(source, 0);
  return { title, metadata, rules, paragraphs: laidOut(paragraphs, settings, names), diagnostics };
}
