// The files round a document that its prose asks for, such as those of LaTeX's `\input`.
import { dirname, resolve } from "node:path";
import type { SourceFiles } from "../../files/source-files.ts";
import type { Nearby } from "../../prose/converter.ts";
import type { Loading } from "../context.ts";

/** Everything that converting one document asked, with the answers. */
type Answers = Map<
  `${keyof Nearby} ${string}`,
  { readonly ask: (nearby: Nearby) => unknown; readonly answer: unknown }
>;

/** `version` is the same object from load to load for as long as those files stay as they were. */
export function nearbyOf(file: string, { files, recall }: Loading): { nearby: Nearby; version: object } {
  const disk = filesRound(file, files);
  const kept = recall.get(`nearby ${file}`, [], (): { answers: Answers } => ({ answers: new Map() }));
  if ([...kept.answers.values()].some(({ ask, answer }) => ask(disk) !== answer)) kept.answers = new Map();
  const { answers } = kept;
  const noting = <Answer>(key: `${keyof Nearby} ${string}`, ask: (nearby: Nearby) => Answer): Answer => {
    const answer = ask(disk);
    answers.set(key, { ask, answer });
    return answer;
  };
  return {
    version: answers,
    nearby: {
      has: (path) => noting(`has ${path}`, (nearby) => nearby.has(path)),
      read: (path) => noting(`read ${path}`, (nearby) => nearby.read(path)),
    },
  };
}

function filesRound(file: string, files: SourceFiles): Nearby {
  const folder = dirname(file);
  const has = (name: string): boolean => {
    const path = resolve(folder, name);
    if (files.stat(path)?.isFile()) return !files.barrierTo(path);
    files.expect(path);
    return false;
  };
  return { has, read: (name) => (has(name) ? files.read(resolve(folder, name), []) : undefined) };
}
