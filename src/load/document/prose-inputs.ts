// The files round a document that its prose asks for, such as those of LaTeX's `\input`.
import { dirname, resolve } from "node:path";
import type { SourceFiles } from "../../files/source-files.ts";
import type { FileLookup } from "../../prose/converter.ts";
import type { Loading } from "../context.ts";

/** Everything that converting one document asked, with the answers. */
type Answers = Map<
  `${keyof FileLookup} ${string}`,
  { readonly ask: (lookup: FileLookup) => unknown; readonly answer: unknown }
>;

/** `version` is the same object from load to load for as long as those files stay as they were. */
export function trackedLookup(file: string, { files, recall }: Loading): { lookup: FileLookup; version: object } {
  const disk = lookupBeside(file, files);
  const kept = recall.get(`lookup ${file}`, [], (): { answers: Answers } => ({ answers: new Map() }));
  if ([...kept.answers.values()].some(({ ask, answer }) => ask(disk) !== answer)) kept.answers = new Map();
  const { answers } = kept;
  const noting = <Answer>(key: `${keyof FileLookup} ${string}`, ask: (lookup: FileLookup) => Answer): Answer => {
    const answer = ask(disk);
    answers.set(key, { ask, answer });
    return answer;
  };
  return {
    version: answers,
    lookup: {
      has: (path) => noting(`has ${path}`, (lookup) => lookup.has(path)),
      read: (path) => noting(`read ${path}`, (lookup) => lookup.read(path)),
    },
  };
}

function lookupBeside(file: string, files: SourceFiles): FileLookup {
  const folder = dirname(file);
  const has = (name: string): boolean => {
    const path = resolve(folder, name);
    if (files.stat(path)?.isFile()) return !files.barrierTo(path);
    files.expect(path);
    return false;
  };
  return { has, read: (name) => (has(name) ? files.read(resolve(folder, name), []) : undefined) };
}
