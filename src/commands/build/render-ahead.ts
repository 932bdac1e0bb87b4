// Starts a build's workers. A large build gets one that reads the web for itself, and renders from the last page backwards.
import type { Worker } from "node:worker_threads";
import { type CompileOptions, compile } from "../../build.ts";
import type { Store } from "../../cache/index.ts";
import type { LinkedWeb } from "../../link/linked.ts";
import { lazy } from "../../model/collections.ts";
import { slowFencesIn } from "../../site/code/slow-fences.ts";
import { isQuick } from "../../site/highlight/index.ts";
import { startHighlighter } from "../../site/highlight/worker.ts";
import type { Channel } from "../../workers/channel.ts";
import type { Pool } from "../../workers/pool.ts";
import { cacheFor } from "../deliver.ts";

type Settings = Omit<CompileOptions, "site">;

interface Input {
  readonly path: string;
  readonly options: Settings;
  readonly usesCache: boolean;
}

/** In characters of source. Below this, the worker takes as long to get ready as it saves. */
const leastSize = 800_000;
/** Below this, a worker that highlights saves more. */
const leastSizeWithFences = 4_000_000;
/** So many blocks of code for shiki are a sign that a worker will be wanted to highlight them. */
const leastFences = 30;

/** A worker has to start long before the web has all been read, or it would be ready too late. */
export function hooksToStartWorkers(
  pool: Pool,
  path: string,
  settings: Settings,
): Pick<Settings, "onRead" | "onLinked"> {
  const mayHelp = lazy(() => !settings.allowRun && pool.room > 0 && isFirstUse(settings.store));
  let size = 0;
  let fences = 0;
  let isRendering = false;
  return {
    onRead(text) {
      if (isRendering) return;
      const languages = fences < leastFences ? slowFencesIn(text) : [];
      fences += languages.length;
      if (languages.length > 0 && fences >= leastFences && mayHelp()) startHighlighter(pool, languages[0]);
      size += text.length;
      isRendering = size >= (fences < leastFences ? leastSize : leastSizeWithFences) && mayHelp();
      if (isRendering) startRendering(pool, path, settings);
    },
    async onLinked({ webs }) {
      if (pool.busyWith("render") && !isMostlyQuick(webs)) pool.stop();
    },
  };
}

export function startRendering(pool: Pool, path: string, { store, records: _, ...settings }: Settings): Worker {
  const data = Object.entries(settings).filter(([, value]) => typeof value !== "function");
  const options = { ...Object.fromEntries(data), tangle: false, pagesOnly: !settings.tangle };
  return pool.start("render", { path, options, usesCache: store !== undefined } satisfies Input);
}

/** Runs in the worker. */
export async function renderAhead({ path, options, usesCache }: Input, toBuild: Channel): Promise<void> {
  const { site } = await compile(path, {
    ...options,
    site: true,
    store: usesCache ? cacheFor(path) : undefined,
    toBuild,
  });
  if (!site) return;
  const views = new Set(site.viewPages);
  for (const page of site.paths.toReversed()) if (page.endsWith(".html") && !views.has(page)) await site.file(page);
}

/** Later builds take most pages from the cache. */
function isFirstUse(store: Store | undefined): boolean {
  if (store?.get("used")) return false;
  store?.set("used", true);
  return true;
}

/** Where shiki's grammars take most of the time, workers that only highlight do better. */
function isMostlyQuick(webs: readonly LinkedWeb[]): boolean {
  const languages = webs.flatMap(({ definitions, languageOf }) =>
    definitions.map(({ pieces }) => languageOf(pieces[0])),
  );
  return languages.filter((language) => !isQuick(language)).length <= languages.length / 10;
}
