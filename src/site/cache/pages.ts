// Reuses a page when all that went into it is the same: its draft, the theme, and every answer that it was given.
import { hash } from "node:crypto";
import { Cache, digestOf, type Inputs } from "../../cache/index.ts";
import { type Answered, answersAlike, Recorder } from "../../cache/recorder.ts";
import { withGrammars } from "../../languages/grammar.ts";
import { lazy } from "../../model/collections.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Copy } from "../../model/output.ts";
import type { SiteContext } from "../context.ts";
import { PageHost, type PageLocation, type Questions } from "../page-host.ts";

export interface Rendered {
  readonly html: Uint8Array;
}

/** The page may be a file that is in the output folder already. */
export type Cached<Result> = Omit<Result, "html"> & { readonly html: Uint8Array | Copy };

export interface PageRecipe<Draft, Result> {
  readonly page: PageLocation;
  /** Plain data, made from what `inputsOfWeb` covers. */
  draft(): Draft | Promise<Draft>;
  /** The draft takes more than `inputsOfWeb` covers, so it is made in every build. */
  readonly alwaysDraft?: boolean;
  /** May depend on nothing but the draft, the theme and the answers to its questions. */
  render(draft: Draft, questions: Questions, diagnostics: Diagnostic[]): Promise<Result>;
}

interface KeptPage<Result> {
  readonly record: readonly Answered<PageHost>[];
  /** The HTML is kept apart, since it is large and often need not be read. */
  readonly rest: Omit<Result, "html">;
  readonly sha256: string;
}

export async function cachedPage<Draft, Result extends Rendered>(
  site: SiteContext,
  recipe: PageRecipe<Draft, Result>,
  diagnostics: Diagnostic[],
): Promise<Cached<Result>> {
  const { page, render } = recipe;
  const draft = lazy(recipe.draft);
  const inputs = site.cache.isOn ? await inputsOfPage(site, { ...recipe, draft }, diagnostics) : {};
  // A page that quotes code tangles it.
  const kept = await withGrammars(() => findPage<Result>(site, page, inputs, diagnostics));
  if (kept) return kept;

  const { result, questions, warnings, failures } = await withGrammars(async () => {
    const [warnings, failures]: [Diagnostic[], Diagnostic[]] = [[], []];
    const questions = new Recorder(new PageHost(site, page, warnings));
    return { result: await render(await draft(), questions, failures), questions, warnings, failures };
  });
  for (const diagnostic of [...warnings, ...failures]) diagnostics.push(diagnostic);
  // A worker has no use for the build's pages.
  const cache = new Cache(site.store, site.toBuild);
  if (cache.isOn && failures.length === 0) {
    const { html, ...rest } = result;
    const sha256 = hash("sha256", html);
    cache.keep(`html ${page.path}`, { sha256 }, html);
    cache.keep<KeptPage<Result>>(`page ${page.path}`, inputs, { record: questions.record, rest, sha256 });
  }
  // Once a worker has sent a page, it need not hold on to it.
  return site.toBuild ? { ...result, html: new Uint8Array() } : result;
}

async function inputsOfPage(
  site: SiteContext,
  { page, draft, alwaysDraft }: PageRecipe<unknown, unknown>,
  diagnostics: Diagnostic[],
): Promise<Inputs> {
  const { inputs: ofWeb, warnings = [] } = (alwaysDraft ? undefined : site.inputsOfWeb(page.siteWeb)) ?? {};
  diagnostics.push(...warnings);
  // Between the threads of one build nothing is edited, so there is no call for a finer test.
  if (ofWeb && !site.store) return ofWeb;
  const key = `draft ${page.path}`;
  let digest = ofWeb && site.cache.find<string>(key, ofWeb);
  if (!digest) {
    const effects = (): number => diagnostics.length + site.published.size;
    const before = effects();
    digest = digestOf(await draft());
    // A draft that warns, or publishes a file, has to be made again to do so.
    if (ofWeb && effects() === before) site.cache.keep(key, ofWeb, digest);
  }
  return { theme: site.theme.fingerprint, draft: digest };
}

/** Asking the page's questions again also repeats its warnings, and publishes its figures. */
function findPage<Result>(
  site: SiteContext,
  page: PageLocation,
  inputs: Inputs,
  diagnostics: Diagnostic[],
): Cached<Result> | undefined {
  const key = `page ${page.path}`;
  const kept = site.cache.find<KeptPage<Result>>(key, inputs);
  const warnings: Diagnostic[] = [];
  if (!kept || !answersAlike(key, new PageHost(site, page, warnings), kept.record)) return undefined;
  const { sha256 } = kept;
  const html = site.written?.(page.path, sha256) ?? site.cache.find<Uint8Array>(`html ${page.path}`, { sha256 });
  if (!html) return undefined;
  for (const warning of warnings) diagnostics.push(warning);
  return { ...kept.rest, html };
}
