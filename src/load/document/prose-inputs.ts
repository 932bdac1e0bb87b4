// The files round a document that its prose asks for, such as those of LaTeX's `\input`.
import { dirname, resolve } from "node:path";
import { leftOut } from "../../files/reach.ts";
import type { SourceFiles } from "../../files/source-files.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { FileLookup } from "../../prose/converter.ts";
import type { LoadContext } from "../context.ts";

/** `version` is the same object from load to load for as long as those files stay as they were. */
export function trackedLookup(
  file: string,
  { files, cache, diagnostics }: LoadContext,
): { lookup: FileLookup; version: object } {
  const disk = lookupBeside(file, files, diagnostics);
  const kept = cache.reuse(`lookup ${file}`, {}, () => ({ checks: new Map<string, (now: FileLookup) => boolean>() }));
  if (![...kept.checks.values()].every((isUnchanged) => isUnchanged(disk))) kept.checks = new Map();
  const { checks } = kept;
  const recorded = <Answer>(key: string, ask: (lookup: FileLookup) => Answer): Answer => {
    const answer = ask(disk);
    checks.set(key, (now) => ask(now) === answer);
    return answer;
  };
  const has = (path: string) => recorded(`has ${path}`, (lookup) => lookup.has(path));
  const read = (path: string) => recorded(`read ${path}`, (lookup) => lookup.read(path));
  return { version: checks, lookup: { has, read } };
}

function lookupBeside(file: string, files: SourceFiles, diagnostics: Diagnostic[]): FileLookup {
  const folder = dirname(file);
  const has = (name: string): boolean => {
    const path = resolve(folder, name);
    if (!files.stat(path)?.isFile()) {
      files.expect(path);
      return false;
    }
    const barrier = files.barrierTo(path);
    if (barrier) diagnostics.push(leftOut(`the file "${name}"`, barrier, { file }));
    return !barrier;
  };
  return { has, read: (name) => (has(name) ? files.read(resolve(folder, name), []) : undefined) };
}
