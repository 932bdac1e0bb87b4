// Links a web: names to definitions, definitions to targets, paragraphs to numbers.

import { languageId } from "../languages/index.ts";
import { addTo, memoize, remember } from "../model/collections.ts";
import { type Diagnostic, warning } from "../model/diagnostic.ts";
import { type Paragraph, type Section, sectionsOf, type Web } from "../model/web.ts";
import { soundTargets } from "./broken.ts";
import { findCycles } from "./cycles.ts";
import { gatherDefinitions } from "./definitions.ts";
import type { Definition, LinkedWeb, Target } from "./linked.ts";
import { quoted } from "./names.ts";
import { numberParagraphs } from "./numbering.ts";
import { findDestinations, findTargets } from "./targets.ts";
import { type Edge, resolveUses, unresolved } from "./uses.ts";

export function linkWeb(web: Web, diagnostics: Diagnostic[]): LinkedWeb {
  const earlier = diagnostics.length;
  const sections = [...web.modules, web].flatMap(sectionsOf);
  const gathered = gatherDefinitions(inTangleOrder(sections, web), diagnostics);
  const { all: definitions, byChunk: definitionOf, names } = gathered;
  const { edges, loose } = resolveUses(gathered, diagnostics);

  const replaced = new Set(definitions.flatMap((definition) => definition.replaced));
  const stillThere = new Set(
    definitions.flatMap(({ versions }) => versions?.at(-1)?.lines.map(({ code }) => code) ?? []),
  );
  const isInForce = ({ from, line }: Edge): boolean => !replaced.has(from) || stillThere.has(line);
  const edgesByUser = new Map<Definition | undefined, Edge[]>();
  for (const edge of edges) addTo(edgesByUser, definitionOf.get(edge.from.chunk), edge);
  const everFrom = (definition: Definition): readonly Edge[] => edgesByUser.get(definition) ?? [];
  const edgesFrom =
    replaced.size > 0 ? memoize((definition: Definition) => everFrom(definition).filter(isInForce)) : everFrom;

  const targets = findTargets(web, definitions);
  // What only an old version uses was in that file, and in its language.
  const destinations: ReadonlyMap<Definition | undefined, { target: Target; language: string }> = findDestinations(
    targets,
    (definition) => (definition.versions ? everFrom(definition) : edgesFrom(definition)),
  );
  for (const use of loose) diagnostics.push(unresolved(use, names, destinations.has(definitionOf.get(use.from.chunk))));
  for (const fault of [
    ...findCycles(definitions, edgesFrom, (each) => destinations.has(each)),
    ...findUnused(web, definitions, targets),
  ]) {
    diagnostics.push(fault);
  }

  const numbers = new Map<Section, Map<Paragraph, string>>();
  const firstUser = (paragraph: Paragraph, section: Section): Paragraph | undefined => {
    const definition = paragraph.chunk && definitionOf.get(paragraph.chunk);
    if (!definition || (definition.pieces[0].paragraph !== paragraph && !section.rules.nestsContinuations))
      return undefined;
    return definition.usedIn.find((user) => user.section === section && user.paragraph !== paragraph)?.paragraph;
  };

  return {
    web,
    sections,
    definitions,
    targets: soundTargets(targets, { sections, definitions, edges: edgesFrom }, diagnostics.slice(earlier)),
    definitionOf,
    used: new Map(edges.map(({ use, to }) => [use, to])),
    find: (name, section) => names.find(name, section),
    numberOf: ({ section, paragraph }) =>
      remember(numbers, section, () => numberParagraphs(section, firstUser)).get(paragraph) ?? "",
    languageOf: ({ section, chunk }) =>
      languageId(chunk.language ?? destinations.get(definitionOf.get(chunk))?.language ?? section.language),
    targetOf: (chunk) => destinations.get(definitionOf.get(chunk))?.target,
  };
}

function inTangleOrder(sections: readonly Section[], { tangleOrder }: Web): readonly Section[] {
  if (!tangleOrder) return sections;
  const places = new Map(tangleOrder.map((file, at) => [file, at]));
  return sections.toSorted((one, other) => (places.get(one.file) ?? 0) - (places.get(other.file) ?? 0));
}

function findUnused(web: Web, definitions: readonly Definition[], targets: readonly Target[]): Diagnostic[] {
  const own = new Set(sectionsOf(web));
  const roots = new Set(targets.flatMap((target) => target.roots));
  return definitions
    .filter((definition) => {
      const [{ section, chunk }] = definition.pieces;
      const hasPurpose = definition.usedIn.length > 0 || definition.phase || roots.has(definition) || chunk.run;
      return !hasPurpose && !chunk.untangled && section.rules.warnOfUnused && own.has(section);
    })
    .map(({ name, pieces }) => {
      const hint = "use it in another chunk, send it to a file, or remove it";
      return warning(`unused chunk ${quoted(name)}`, pieces[0].chunk.position, hint);
    });
}

/** The outline of a skipped web has no chunks, and wants none of its modules'. */
export function linkOutline(web: Web): ReturnType<typeof linkOnce> {
  return { linked: { ...linkWeb({ ...web, modules: [] }, []), web }, diagnostics: [] };
}

/** A web that no edit has touched is still the same object to a live site, which then need not link it again. */
export const linkOnce = memoize((web: Web) => {
  const diagnostics: Diagnostic[] = [];
  return { linked: linkWeb(web, diagnostics), diagnostics };
});
