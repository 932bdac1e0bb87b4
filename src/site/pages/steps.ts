// The files of a program that grows, as they stand at each step. A file has a page for each step that changes it.
import type { LinkedWeb, Place, Target } from "../../link/linked.ts";
import { asOf, hasChangedSince, hasVersions, orderOf, stepsOf } from "../../link/steps.ts";
import { memoize } from "../../model/collections.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Paragraph } from "../../model/web.ts";
import { tangleWeb } from "../../tangle/index.ts";
import { type Cached, cachedPage, type PageRecipe, type Rendered } from "../cache/pages.ts";
import { paint } from "../code/paint.ts";
import type { SiteContext } from "../context.ts";
import { encoded } from "../html.ts";
import type { SitePage, SiteWeb } from "../layout.ts";
import type { Link, TangledPage } from "../page-data.ts";
import { wordsOf } from "../page-language.ts";
import { frameOf } from "./frame.ts";

export interface StepFile {
  readonly path: string;
  /** Counted from 1. */
  readonly step: number;
  readonly end: Place;
  /** The web as it stands then, and the file's target in it. */
  readonly linked: LinkedWeb;
  readonly target: Target;
  readonly previous?: StepFile;
  next?: StepFile;
}

/** By the paragraph that ends each step, every file that there is by then. */
const filesAtSteps = memoize(({ linked, extras }: SiteWeb) => {
  const steps = new Map<Paragraph, StepFile[]>();
  const latest = new Map<string, StepFile>();
  let done = -1;
  for (const [index, end] of (hasVersions(linked) ? stepsOf(linked) : []).entries()) {
    const then = asOf(linked, end);
    const isNew = (paragraph: Paragraph): boolean =>
      orderOf(linked, { paragraph }) > done && orderOf(linked, { paragraph }) <= orderOf(linked, end);
    for (const [place, target] of then.targets.entries()) {
      const previous = latest.get(target.file.path);
      if (previous && !hasChangedSince(then, target, isNew)) continue;
      const path = `${extras}/steps/${index + 1}${place > 0 ? `-${place + 1}` : ""}.html`;
      const file = { path, step: index + 1, end, linked: then, target, previous };
      if (previous) previous.next = file;
      latest.set(target.file.path, file);
    }
    steps.set(end.paragraph, [...latest.values()]);
    done = orderOf(linked, end);
  }
  return steps;
});

export function stepFilesOf(siteWeb: SiteWeb): Set<StepFile> {
  return new Set([...filesAtSteps(siteWeb).values()].flat());
}

/** Gives nothing unless the paragraph ends a step. */
export function linksToProgram(
  site: SiteContext,
  { siteWeb, path }: SitePage,
  paragraph: Paragraph,
): Link[] | undefined {
  const files = filesAtSteps(siteWeb).get(paragraph);
  return files?.map((file) => ({ text: file.target.file.path, href: site.layout.href(path, file.path) }));
}

export function stepPage(
  site: SiteContext,
  siteWeb: SiteWeb,
  file: StepFile,
  diagnostics: Diagnostic[],
): Promise<Cached<Rendered>> {
  const { path, target } = file;
  const { t } = wordsOf(site, siteWeb);
  const titleOf = ({ step }: StepFile): string =>
    t("{file} at step {number}", { file: target.file.path, number: step });
  const linkTo = (other: StepFile | undefined): Link | undefined =>
    other && { text: titleOf(other), href: site.layout.href(path, other.path) };

  const draft = (): { page: Omit<TangledPage, "runs">; texts: readonly string[]; origin: Link } => {
    const options = { lineDirectives: false, values: site.results.values };
    const texts = tangleWeb({ ...file.linked, targets: [target] }, options).files[0]?.lines.texts ?? [];
    const frame = frameOf(site, { path, siteWeb, title: titleOf(file) }, diagnostics);
    const about = { kind: "tangled", language: target.language, lineCount: texts.length, parts: [] } as const;
    const page = { ...frame, ...about, previous: linkTo(file.previous), next: linkTo(file.next) };
    return { page, texts, origin: site.layout.linkToPlace(path, file.end, siteWeb.linked) };
  };
  const render: PageRecipe<ReturnType<typeof draft>, Rendered>["render"] = async (drafted, _, failures) => {
    const { page, texts, origin } = drafted;
    const text = texts.join("\n");
    const codeHtml = paint(text, await site.colours.of(text, page.language));
    const runs = [{ id: "L1", firstLine: 1, lineCount: texts.length, origin, codeHtml }];
    return { html: encoded(site.theme.render({ ...page, runs }, failures)) };
  };
  return cachedPage(site, { page: { siteWeb, path }, draft, render }, diagnostics);
}
