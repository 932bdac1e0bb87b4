// Makes the diagnostics of all the stages fit to show.
import type { SourceFiles } from "../files/source-files.ts";
import { remember } from "../model/collections.ts";
import type { Diagnostic } from "../model/diagnostic.ts";

/** One huge line may hold thousands of faults, and to show it with each would take time and room without end. */
const mostExcerptsOfLine = 20;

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
  const excerptAt = excerpter(files);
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

function excerpter(files: SourceFiles): (diagnostic: Diagnostic) => string | undefined {
  const sources = new Map<string, { lines: string[]; shown: number[] }>();
  return ({ position }) => {
    if (position?.line === undefined) return undefined;
    const { file, line } = position;
    const { lines, shown } = remember(sources, file, () => ({
      lines: files.texts.get(file)?.split("\n") ?? [],
      shown: [],
    }));
    shown[line] = (shown[line] ?? 0) + 1;
    return shown[line] > mostExcerptsOfLine ? undefined : lines[line - 1];
  };
}
