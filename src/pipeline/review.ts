// Makes the diagnostics of all the stages fit to show.
import type { SourceFiles } from "../load/files.ts";
import { remember } from "../model/collections.ts";
import type { Diagnostic } from "../model/diagnostic.ts";

/** Without repeats, with excerpts, errors last, and with warnings as errors if `strict`. */
export function review(diagnostics: readonly Diagnostic[], files: SourceFiles, strict = false): Diagnostic[] {
  const distinct = new Map<string, Diagnostic>();
  for (const diagnostic of diagnostics) {
    const { message, once } = diagnostic;
    const position = once ? undefined : diagnostic.position;
    remember(
      distinct,
      JSON.stringify([message, position?.file, position?.line, position?.column ?? 1]),
      () => diagnostic,
    );
  }
  const lines = new Map<string, string[]>();
  const excerptAt = ({ position }: Diagnostic): string | undefined =>
    position?.line === undefined
      ? undefined
      : remember(lines, position.file, () => files.texts.get(position.file)?.split("\n") ?? [])[position.line - 1];

  return [...distinct.values()]
    .map(
      (diagnostic): Diagnostic => ({
        ...diagnostic,
        severity: strict ? "error" : diagnostic.severity,
        excerpt: diagnostic.excerpt ?? excerptAt(diagnostic),
      }),
    )
    .sort((one, other) => Number(one.severity === "error") - Number(other.severity === "error"));
}
