// For work whose inputs are only found by doing it: notes each question that it asks, so that they can be asked again.
import { debug } from "../debug.ts";

type Method = (...given: never) => unknown;
type Methods<Host> = Record<keyof Host, Method>;

/** The answer is JSON. */
export type Answered<Host> = readonly [question: keyof Host, given: readonly unknown[], answer: string];

const log = debug("cache");

/** The host's methods take and give plain data. */
export class Recorder<Host extends Methods<Host>> {
  readonly record: Answered<Host>[] = [];
  readonly #host: Host;

  constructor(host: Host) {
    this.#host = host;
  }

  ask<Name extends keyof Host>(question: Name, ...given: Parameters<Host[Name]>): ReturnType<Host[Name]> {
    const answer = this.#host[question](...(given as never));
    this.record.push([question, given, JSON.stringify(answer ?? null)]);
    return answer as ReturnType<Host[Name]>;
  }
}

/** Asks a record's questions again. `key` names the work in the log. */
export function answersAlike<Host extends Methods<Host>>(
  key: string,
  host: Host,
  record: readonly Answered<Host>[],
): boolean {
  const changed = record.find(
    ([question, given, answer]) => JSON.stringify(host[question](...(given as never)) ?? null) !== answer,
  );
  if (changed) log("%s: dropped, as %s %j has another answer", key, changed[0], changed[1][0]);
  return !changed;
}
