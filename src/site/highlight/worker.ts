// Highlighting on other threads. A grammar is slow to start, so the build leaves them all of it, and waits if it must.
import type { Channel } from "../../workers/channel.ts";
import type { Pool } from "../../workers/pool.ts";
import { highlight, type Runs } from "./index.ts";

export interface CodeToHighlight {
  readonly text: string;
  readonly language: string;
}

interface Input {
  readonly number: number;
  readonly language: string;
}

interface Plan {
  readonly codes: readonly CodeToHighlight[];
  readonly workers: number;
}

/** In characters. Less is done sooner than a thread can start. */
const leastForOne = 10_000;
/** One worker keeps up with the build, unless there is this much for each further one. */
const leastForAnother = 300_000;

const keyOf = ({ text, language }: CodeToHighlight): string => `colours ${language} ${text}`;

/** It loads the grammar of `language` while it waits for its plan. */
export function startHighlighter(pool: Pool, language = "text"): void {
  pool.start("highlight", { number: pool.busyWith("highlight"), language } satisfies Input);
}

/** Gives false if the build had better do it all itself. */
export function shareAmongWorkers(pool: Pool, codes: readonly CodeToHighlight[]): boolean {
  const size = codes.reduce((sum, { text }) => sum + text.length, 0);
  const wanted = size < leastForOne ? 0 : 1 + Math.floor(size / leastForAnother);
  while (pool.busyWith("highlight") < wanted && pool.room > 0) startHighlighter(pool);
  const workers = pool.busyWith("highlight");
  if (workers > 0) pool.set<Plan>("plan", { codes, workers });
  return workers > 0;
}

/** Gives nothing if a worker has failed. */
export async function askWorkers(pool: Pool, code: CodeToHighlight): Promise<Runs | undefined> {
  const done = pool.get<Runs>(keyOf(code));
  if (done) return done;
  pool.set("wanted", code);
  return pool.until(() => pool.get<Runs>(keyOf(code)));
}

/** Runs in a worker, until it is stopped. It goes through its share of the plan, but first does what the build waits for. */
export async function highlightAhead({ number, language }: Input, toBuild: Channel): Promise<void> {
  await highlight("", language);
  const { codes = [], workers = 1 } = (await toBuild.until(() => toBuild.get<Plan>("plan"))) ?? {};
  const done = new Set<string>();
  const isToDo = (code: CodeToHighlight | undefined): code is CodeToHighlight =>
    code !== undefined && code.text.length % workers === number && !done.has(keyOf(code));
  let at = 0;
  const next = (): CodeToHighlight | undefined => {
    while (at < codes.length && !isToDo(codes[at])) at++;
    return [toBuild.get<CodeToHighlight>("wanted"), codes[at]].find(isToDo);
  };
  for (let code = await toBuild.until(next); code; code = await toBuild.until(next)) {
    done.add(keyOf(code));
    toBuild.set(keyOf(code), await highlight(code.text, code.language));
  }
}
