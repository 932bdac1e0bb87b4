// Reuses an earlier rendering when all that went into it is the same: its draft, and every answer that it was given.
import { hash } from "node:crypto";
import { lazy } from "../model/collections.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Copy } from "../model/output.ts";
import type { SiteContext } from "./context.ts";
import { PageHost, type PageStandpoint, type Questions } from "./page-host.ts";
import { digestOf } from "./sources.ts";

type Exchange = readonly [question: keyof Questions, given: readonly unknown[], answer: string];

interface Entry<Result> {
  readonly circumstances?: string;
  readonly fingerprint: string;
  readonly exchanges: readonly Exchange[];
  /** The page itself is kept apart, since it is large and often need not be read. */
  readonly rest: Omit<Result, "html">;
  readonly digest: string;
}

export interface Rendered {
  readonly html: Uint8Array;
}

export type Recalled<Result> = Omit<Result, "html"> & { readonly html: Uint8Array | Copy };

export interface Rendering<Draft, Result> {
  readonly page: PageStandpoint;
  /** Plain data. `render` may depend on nothing else but the theme and what it asks. */
  draft(): Draft | Promise<Draft>;
  /** False if the draft depends on more than the circumstances of its web. */
  readonly circumstantial?: boolean;
  render(draft: Draft, questions: Questions, diagnostics: Diagnostic[]): Promise<Result>;
}

export async function renderOrRecall<Draft, Result extends Rendered>(
  site: SiteContext,
  { page, circumstantial = true, render, ...rendering }: Rendering<Draft, Result>,
  diagnostics: Diagnostic[],
): Promise<Recalled<Result>> {
  const { store } = site;
  const draft = lazy(rendering.draft);
  if (!store) return render(await draft(), new PageHost(site, page, diagnostics), diagnostics);

  const key = `page ${page.path}`;
  const circumstances = circumstantial ? site.circumstancesOf(page.volume) : undefined;
  const earlier = store.get<Entry<Result>>(key);
  const isUntouched = circumstances !== undefined && earlier?.circumstances === circumstances;
  const fingerprint = isUntouched ? earlier.fingerprint : digestOf([site.theme.fingerprint, await draft()]);
  const html = earlier?.fingerprint === fingerprint ? keptPage(site, page.path, earlier.digest) : undefined;
  if (earlier && html && answersAlike(site, page, earlier.exchanges, diagnostics)) {
    if (earlier.circumstances !== circumstances) store.set<Entry<Result>>(key, { ...earlier, circumstances });
    return { ...earlier.rest, html };
  }

  const exchanges: Exchange[] = [];
  const failures: Diagnostic[] = [];
  const result = await render(await draft(), recording(new PageHost(site, page, diagnostics), exchanges), failures);
  if (failures.length === 0) {
    const { html, ...rest } = result;
    const digest = hash("sha256", html);
    store.set<KeptPage>(`html ${page.path}`, { html, digest });
    store.set<Entry<Result>>(key, { circumstances, fingerprint, exchanges, rest, digest });
  }
  for (const failure of failures) diagnostics.push(failure);
  return result;
}

interface KeptPage extends Rendered {
  readonly digest: string;
}

function keptPage({ store, written }: SiteContext, path: string, digest: string): Uint8Array | Copy | undefined {
  const inPlace = written?.(path, digest);
  const kept = inPlace ? undefined : store?.get<KeptPage>(`html ${path}`);
  return kept?.digest === digest ? kept.html : inPlace;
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
