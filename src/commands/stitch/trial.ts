// Tries a plan out in memory: writes the sources, reads them back, tangles them and compares.
import type { Compiled } from "../../build.ts";
import { type Diagnostic, hasErrors } from "../../model/diagnostic.ts";
import { compare, misread } from "./check.ts";
import { type Edited, withoutPointers } from "./edited.ts";
import { errorAt, type Line, placeName } from "./lines.ts";
import { unmarked } from "./marked-text.ts";
import type { Plan } from "./plan.ts";
import { type Escapes, escapeKey, looksLikeFence, rewriteSources, type Written } from "./sources.ts";

export interface Trial {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent if it failed. */
  readonly result?: { readonly texts: ReadonlyMap<string, string>; readonly compiled: Compiled };
}

export async function tryOut(
  plan: Plan,
  before: Compiled,
  compileWith: (texts: ReadonlyMap<string, string>) => Promise<Compiled>,
): Promise<Trial> {
  const escapes: Escapes = new Set();
  const known = new Set(before.diagnostics.map(({ message, position }) => `${message}:${position?.file}`));
  for (;;) {
    const diagnostics = [...plan.diagnostics];
    const { texts, written } = rewriteSources(plan.revisions, before.files.texts, escapes, diagnostics);
    if (hasErrors(diagnostics)) return { diagnostics };
    const compiled = await compileWith(texts);
    const news = compiled.diagnostics.filter(({ message, position }) => !known.has(`${message}:${position?.file}`));

    const wrong = misread(written, compiled.webs);
    const remedies = linesToEscape(wrong, written, news).filter((each) => !escapes.has(escapeKey(each)));
    for (const each of remedies) escapes.add(escapeKey(each));
    if (remedies.length > 0) continue;
    if (wrong[0]) return { diagnostics: [unwritable(wrong.find(looksLikeFence) ?? wrong[0], plan)] };

    const [first] = plan.revisions;
    const fault = news.find(({ severity }) => severity === "error");
    if (fault && first) return { diagnostics: [brokenBy(fault, plan, first.at)] };
    for (const [edited, placement] of plan.placements) {
      const file = counterpartOf(edited, compiled);
      const tangled = file ? withoutPointers(file) : [];
      for (const each of compare(placement, tangled, plan.followers, edited.end)) diagnostics.push(each);
    }
    if (hasErrors(diagnostics)) return { diagnostics };
    return { diagnostics: [...diagnostics, ...news], result: { texts, compiled } };
  }
}

function counterpartOf({ file }: Edited, { tangled }: Compiled): Edited["file"] | undefined {
  return tangled.find(({ path, linked }) => path === file.path && linked.web.path === file.linked.web.path);
}

/** Fences come first, since all that follows a stray one is misread. A line that draws a warning is escaped too. */
function linesToEscape(wrong: readonly Written[], written: readonly Written[], news: readonly Diagnostic[]): Written[] {
  if (wrong.some(looksLikeFence)) return written.filter(looksLikeFence);
  const remarked = new Set(news.map(({ position }) => `${position?.line}:${position?.file}`));
  const isRemarked = ({ line, revision }: Written): boolean =>
    remarked.has(`${line}:${revision.copy.holder.position.file}`);
  return [...wrong, ...written.filter(isRemarked)].filter(({ revision: { copy, lines }, index }) => {
    const { escape: rule } = copy.place.section.rules;
    const isVerbatim = "verbatim" in copy.holder && copy.holder.verbatim;
    return rule && !isVerbatim && new RegExp(rule.pattern).test(lines[index] ?? "");
  });
}

function unwritable({ revision, index }: Written, { placements }: Plan): Diagnostic {
  const { copy, lines, at } = revision;
  const text = unmarked(lines[index] ?? "").trim();
  const expected = [...placements.values()].flatMap((placement) => placement.expected);
  const found = expected.find(
    ({ line }) => line.file === at.file && line.number >= at.number && line.text.trim() === text,
  );
  const message = `the web's notation would not read this line as the code that it is, and has no escape for it`;
  return errorAt(found?.line ?? at, message, `write it another way, here or at ${placeName(copy.holder.position)}`);
}

/** Puts a fault of the new web down to the nearest edit above it. */
function brokenBy({ message, position }: Diagnostic, { revisions }: Plan, otherwise: Line): Diagnostic {
  const nearest = revisions.findLast(({ copy: { holder } }) => {
    return holder.position.file === position?.file && holder.position.line <= (position.line ?? Infinity);
  });
  const hint = `make the change in the web${position ? `, near ${placeName(position)}` : ""}`;
  return errorAt(nearest?.at ?? otherwise, `with this edit in it, the web would have an error: ${message}`, hint);
}
