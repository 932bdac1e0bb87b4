// Reuses an earlier rendering when all that went into it is the same: its draft, and every answer that it was given.
import { lazy } from "../model/collections.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { SiteContext } from "./context.ts";
import { PageHost, type PageStandpoint, type Questions } from "./page-host.ts";
import { digestOf } from "./sources.ts";

type Exchange = readonly [question: keyof Questions, given: readonly unknown[], answer: string];

interface Entry<Result> {
  readonly circumstances?: string;
  readonly fingerprint: string;
  readonly exchanges: readonly Exchange[];
  readonly result: Result;
}

export interface Rendering<Draft, Result> {
  readonly page: PageStandpoint;
  /** Plain data. `render` may depend on nothing else but the theme and what it asks. */
  draft(): Draft | Promise<Draft>;
  /** False if the draft depends on more than the circumstances of its web. */
  readonly circumstantial?: boolean;
  render(draft: Draft, questions: Questions, diagnostics: Diagnostic[]): Promise<Result>;
}

export async function renderOrRecall<Draft, Result>(
  site: SiteContext,
  { page, circumstantial = true, render, ...rendering }: Rendering<Draft, Result>,
  diagnostics: Diagnostic[],
): Promise<Result> {
  const { store } = site;
  const draft = lazy(rendering.draft);
  if (!store) return render(await draft(), new PageHost(site, page, diagnostics), diagnostics);

  const key = `page ${page.path}`;
  const circumstances = circumstantial ? site.circumstancesOf(page.volume) : undefined;
  const earlier = store.get<Entry<Result>>(key);
  const isUntouched = circumstances !== undefined && earlier?.circumstances === circumstances;
  const fingerprint = isUntouched ? earlier.fingerprint : digestOf([site.theme.fingerprint, await draft()]);
  if (earlier?.fingerprint === fingerprint && answersAlike(site, page, earlier.exchanges, diagnostics)) {
    if (earlier.circumstances !== circumstances) store.set<Entry<Result>>(key, { ...earlier, circumstances });
    return earlier.result;
  }

  const exchanges: Exchange[] = [];
  const failures: Diagnostic[] = [];
  const result = await render(await draft(), recording(new PageHost(site, page, diagnostics), exchanges), failures);
  if (failures.length === 0) store.set<Entry<Result>>(key, { circumstances, fingerprint, exchanges, result });
  for (const failure of failures) diagnostics.push(failure);
  return result;
}

/** Asking again also repeats the warnings, and publishes the figures. */
function answersAlike(
  site: SiteContext,
  page: PageStandpoint,
  exchanges: readonly Exchange[],
  diagnostics: Diagnostic[],
): boolean {
  const repeated: Diagnostic[] = [];
  const host = new PageHost(site, page, repeated);
  if (exchanges.some(([question, given, answer]) => asText(ask(host, question, given)) !== answer)) return false;
  for (const diagnostic of repeated) diagnostics.push(diagnostic);
  return true;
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
