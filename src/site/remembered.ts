// Reuses an earlier rendering when all that went into it is the same: its input, and every answer that it was given.
import { hash } from "node:crypto";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { SiteContext } from "./context.ts";
import { PageHost, type PageStandpoint, type Questions } from "./page-host.ts";

type Exchange = readonly [question: keyof Questions, given: readonly unknown[], answer: string];

interface Entry<Result> {
  readonly fingerprint: string;
  readonly exchanges: readonly Exchange[];
  readonly result: Result;
}

export interface Rendering<Input, Result> {
  readonly page: PageStandpoint;
  /** Plain data. `render` may depend on nothing else but the theme and what it asks. */
  readonly input: Input;
  render(input: Input, questions: Questions, diagnostics: Diagnostic[]): Promise<Result>;
}

export async function renderOrRecall<Input, Result>(
  site: SiteContext,
  { page, input, render }: Rendering<Input, Result>,
  diagnostics: Diagnostic[],
): Promise<Result> {
  const { store } = site;
  if (!store) return render(input, new PageHost(site, page, diagnostics), diagnostics);

  const key = `page ${page.path}`;
  const fingerprint = hash("sha1", site.theme.fingerprint + JSON.stringify(input));
  const earlier = store.get<Entry<Result>>(key);
  if (earlier?.fingerprint === fingerprint) {
    // Asking again also repeats the warnings, and publishes the figures.
    const repeated: Diagnostic[] = [];
    const host = new PageHost(site, page, repeated);
    if (earlier.exchanges.every(([question, given, answer]) => asText(ask(host, question, given)) === answer)) {
      for (const diagnostic of repeated) diagnostics.push(diagnostic);
      return earlier.result;
    }
  }

  const exchanges: Exchange[] = [];
  const failures: Diagnostic[] = [];
  const result = await render(input, recording(new PageHost(site, page, diagnostics), exchanges), failures);
  if (failures.length === 0) store.set<Entry<Result>>(key, { fingerprint, exchanges, result });
  for (const failure of failures) diagnostics.push(failure);
  return result;
}

function recording(host: Questions, exchanges: Exchange[]): Questions {
  return new Proxy(host, {
    get:
      (_, question: keyof Questions) =>
      (...given: unknown[]) => {
        const answer = ask(host, question, given);
        exchanges.push([question, given, asText(answer)]);
        return answer;
      },
  });
}

function ask(host: Questions, question: keyof Questions, given: readonly unknown[]): unknown {
  return Reflect.apply(host[question], host, given);
}

function asText(answer: unknown): string {
  return JSON.stringify(answer ?? null);
}
