// Builds only those webs of a colony that an edit reaches. The rest keep the files that the last build wrote.
import { compile } from "../../build.ts";
import { Cache, type Store } from "../../cache/index.ts";
import { type WebRecord, WebRecords } from "../../cache/web-records.ts";
import type { SourceFiles } from "../../files/source-files.ts";
import { hasErrors } from "../../model/diagnostic.ts";
import type { LastBuild } from "./last-build.ts";
import { ReachedWebs } from "./reached.ts";
import { type BuildSettings, type Rendered, render, renderSite, withPool } from "./render.ts";
import { summarise } from "./summary.ts";

interface KeptWebs {
  /** A digest of what every web may depend on, such as the titles of all sections. */
  readonly shared: string;
  readonly records: ReadonlyMap<string, WebRecord>;
}

export interface Increment extends Rendered {
  /** For `keepWebs`. Absent unless this is a colony. */
  readonly kept?: KeptWebs;
  readonly skipsWebs?: boolean;
}

const key = "webs";

export function keepWebs(store: Store, build: string, kept: KeptWebs): void {
  new Cache(store).keep(key, { build }, kept);
}

export async function renderIncrementally(
  path: string,
  options: BuildSettings,
  last: LastBuild<unknown> | undefined,
): Promise<Increment> {
  const earlier = last && new Cache(options.store).find<KeptWebs>(key, { build: last.id });
  const reached = earlier && ReachedWebs.after(last.saved, earlier.records);
  // What one attempt has read, the next need not parse again.
  const settings = reached ? { ...options, memory: new Map() } : options;
  while (reached && reached.skipped.size > 0) {
    const records = new WebRecords(reached.skipped, last.written);
    const result = await withPool(path, settings, (pooled) => attempt(path, { ...pooled, records }, reached, earlier));
    if (result === "all") break;
    if (result !== "more") return result;
  }

  const records = new WebRecords(new Map(), last?.written);
  const rendered = await withPool(path, { ...settings, records }, (pooled) => render(path, pooled));
  const shared = summarise(rendered, records, options.tangle);
  return shared === undefined ? rendered : { ...rendered, kept: { shared, records: records.made } };
}

/** Says which webs have to be read, if those that it has read turn out not to be enough. */
async function attempt(
  path: string,
  options: BuildSettings & { readonly records: WebRecords },
  reached: ReachedWebs,
  { shared }: KeptWebs,
): Promise<Increment | "more" | "all"> {
  const { records } = options;
  const { skipped } = reached;
  const compiled = await compile(path, { ...options, site: true });
  if (summarise(compiled, records, options.tangle) !== shared) return "all";
  if (reached.addByOffers(records.made, (file) => compiled.files.read(file, []))) return "more";
  noteSources([...skipped.values()], compiled.files);
  const rendered = await renderSite(compiled, options);
  if (reached.addLookedInto(records.lookedInto)) return "more";
  if (hasErrors(rendered.diagnostics)) return "all";
  return { ...rendered, kept: { shared, records: new Map([...skipped, ...records.made]) }, skipsWebs: true };
}

/** A skipped web's files are still never to be overwritten, and its warnings still show their lines. */
function noteSources(skipped: readonly WebRecord[], files: SourceFiles): void {
  for (const record of skipped) for (const path of record.files) files.expect(path);
  for (const { position } of skipped.flatMap(({ diagnostics }) => [...diagnostics.values()].flat()))
    if (position?.line !== undefined && files.texts.has(position.file)) files.read(position.file, []);
}
