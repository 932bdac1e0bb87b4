// Reuses an earlier rendering when all that went into it is the same: its draft, and every answer that it was given.
import { hash } from "node:crypto";
import { lazy } from "../model/collections.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Copy } from "../model/output.ts";
import type { Store } from "../model/store.ts";
import type { SiteContext } from "./context.ts";
import { PageHost, type PageLocation, type Questions } from "./page-host.ts";
import { frameOf } from "./pages/frame.ts";
import { keyOfPage } from "./partner.ts";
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
  readonly page: PageLocation;
  /** Plain data. `render` may depend on nothing else but the theme and what it asks. */
  draft(): Draft | Promise<Draft>;
  /** False if the draft depends on more than the circumstances of its web. */
  readonly circumstantial?: boolean;
  render(draft: Draft, questions: Questions, diagnostics: Diagnostic[]): Promise<Result>;
}

/** A rendering, with all that it was told. */
interface Recorded<Result> {
  readonly result: Result;
  readonly exchanges: readonly Exchange[];
}

export async function renderOrRecall<Draft, Result extends Rendered>(
  site: SiteContext,
  { page, circumstantial = true, render, ...rendering }: Rendering<Draft, Result>,
  diagnostics: Diagnostic[],
): Promise<Recalled<Result>> {
  const { store, partner } = site;
  const lent = partner?.get<Recorded<Result>>(keyOfPage(site, page.path));
  if (lent) {
    // Of a draft, only the frame warns or publishes anything.
    frameOf(site, { ...page, title: "" }, diagnostics);
    if (answersAlike(site, page, lent.exchanges, diagnostics)) return lent.result;
  }

  const draft = lazy(rendering.draft);
  const place = store && (await placeInCache<Result>(site, store, { page, circumstantial, draft }));
  const kept = place?.recall(diagnostics);
  if (kept) return kept;

  const exchanges: Exchange[] = [];
  const failures: Diagnostic[] = [];
  const result = await render(await draft(), recording(new PageHost(site, page, diagnostics), exchanges), failures);
  if (failures.length === 0) {
    place?.keep({ result, exchanges });
    if (partner?.takesPages) partner.set<Recorded<Result>>(keyOfPage(site, page.path), { result, exchanges });
  }
  for (const failure of failures) diagnostics.push(failure);
  return result;
}

interface PlaceInCache<Result> {
  recall(diagnostics: Diagnostic[]): Recalled<Result> | undefined;
  keep(recorded: Recorded<Result>): void;
}

async function placeInCache<Result extends Rendered>(
  site: SiteContext,
  store: Store,
  { page, circumstantial, draft }: Omit<Rendering<unknown, Result>, "render">,
): Promise<PlaceInCache<Result>> {
  const key = `page ${page.path}`;
  const circumstances = circumstantial ? site.circumstancesOf(page.siteWeb) : undefined;
  const earlier = store.get<Entry<Result>>(key);
  const isUntouched = circumstances !== undefined && earlier?.circumstances === circumstances;
  const fingerprint = isUntouched ? earlier.fingerprint : digestOf([site.theme.fingerprint, await draft()]);
  return {
    recall(diagnostics) {
      const html = earlier?.fingerprint === fingerprint ? keptPage(site, page.path, earlier.digest) : undefined;
      if (!earlier || !html || !answersAlike(site, page, earlier.exchanges, diagnostics)) return undefined;
      if (earlier.circumstances !== circumstances) store.set<Entry<Result>>(key, { ...earlier, circumstances });
      return { ...earlier.rest, html };
    },
    keep({ result: { html, ...rest }, exchanges }) {
      const digest = hash("sha256", html);
      store.set<KeptPage>(`html ${page.path}`, { html, digest });
      store.set<Entry<Result>>(key, { circumstances, fingerprint, exchanges, rest, digest });
    },
  };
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
  page: PageLocation,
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
