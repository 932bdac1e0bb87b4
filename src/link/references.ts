// Resolves `//cross-references//` to webs, chapters, sections, labels and identifiers.

import { basename } from "node:path";
import { WebRecords } from "../cache/web-records.ts";
import { addTo, remember } from "../model/collections.ts";
import type { Neighbour, Project } from "../model/project.ts";
import { folded, oneLine } from "../model/text.ts";
import { type Section, sectionsOf, type Web } from "../model/web.ts";
import type { Identifiers } from "./identifiers/index.ts";
import type { Place } from "./linked.ts";
import { nearestName } from "./scope.ts";

export type Referent =
  | { readonly kind: "web"; readonly web: Web; readonly text: string }
  | { readonly kind: "section"; readonly section: Section; readonly text: string }
  | { readonly kind: "paragraph" | "line" | "identifier"; readonly place: Place; readonly text: string }
  /** Sound, but outside this site. */
  | { readonly kind: "elsewhere"; readonly url?: string; readonly text: string };

/** Where a reference is made. */
export interface ReferenceOrigin {
  readonly web: Web;
  readonly place?: Place;
}

interface Labelled {
  readonly kind: "paragraph" | "line";
  readonly place: Place;
}

/** Each suggestion reads every title. */
const mostTitlesToSuggestFrom = 2_000;

export class References {
  readonly #project: Project;
  readonly #identifiers: () => Identifiers;
  readonly #records: WebRecords;
  readonly #titles = new Map<Web, Map<string, Section>>();
  readonly #webs = new Map<Web, ReturnType<typeof websSeenFrom>>();
  readonly #labels = new Map<Web, Map<string, Labelled[]>>();

  constructor(project: Project, identifiers: () => Identifiers, records = WebRecords.off) {
    this.#records = records;
    this.#project = project;
    this.#identifiers = identifiers;
  }

  resolve(target: string, from: ReferenceOrigin): Referent | undefined {
    const text = oneLine(target);
    this.#records.noteReference(from.web, text);
    if (text.startsWith("#")) return this.label(text.slice(1), from);
    return (
      this.#whole(text, from) ?? this.#within(text, from) ?? this.#qualified(text, from) ?? this.#inModule(text, from)
    );
  }

  /** A section or chapter of the web or of its modules, by title. */
  titled(title: string, web: Web): Section | undefined {
    for (const part of [web, ...web.modules]) {
      const section = this.#titlesOf(part).get(folded(title));
      if (section) return section;
    }
    return undefined;
  }

  /** The nearest line or paragraph with this label. */
  label(name: string, { web, place }: ReferenceOrigin): Referent | undefined {
    const all = remember(this.#labels, web, () => labelsOf(web)).get(name) ?? [];
    const nearest =
      all.find((found) => found.place.paragraph === place?.paragraph) ??
      all.find((found) => found.place.section === place?.section) ??
      all[0];
    return nearest && { ...nearest, text: name };
  }

  suggestion(target: string, web: Web): string | undefined {
    if (this.#titlesOf(web).size > mostTitlesToSuggestFrom) return undefined;
    const members = this.#project.members.map(({ name }) => name);
    return nearestName(target, [...sectionsOf(web).map(({ title }) => title), ...members]);
  }

  #whole(name: string, from: ReferenceOrigin): Referent | undefined {
    const found = this.#webNamed(name, from.web);
    if (!found) return undefined;
    return "chapters" in found
      ? { kind: "web", web: found, text: name }
      : { kind: "elsewhere", url: found.url, text: name };
  }

  #within(text: string, { web, place }: ReferenceOrigin): Referent | undefined {
    const section = this.titled(text, web);
    if (section) return { kind: "section", section, text };
    const identifier = this.#identifiers().named(text.replace(/\(\)$/, ""), web, place);
    return identifier && { kind: "identifier", place: identifier.place, text };
  }

  /** `member: Section` */
  #qualified(text: string, from: ReferenceOrigin): Referent | undefined {
    const [, name = "", rest = ""] = /^([^:]+):(?!:) ?(.+)$/.exec(text) ?? [];
    const found = this.#webNamed(name.trim(), from.web);
    if (!found) return undefined;
    if ("chapters" in found) return this.#within(rest, { web: found }) ?? this.#inModule(rest, { web: found });
    const page = found.sections.find(({ title }) => folded(title) === folded(rest))?.page;
    const url = found.url && page ? `${found.url.replace(/\/?$/, "/")}${encodeURIComponent(page)}.html` : found.url;
    return { kind: "elsewhere", url, text: rest };
  }

  /** The identifiers of modules outside the site aren't indexed, so a name that occurs in one is taken on trust. */
  #inModule(text: string, { web }: ReferenceOrigin): Referent | undefined {
    const isWoven = (part: Web): boolean => this.#project.members.some((member) => member.web === part);
    const mentions = ({ paragraphs }: Section): boolean =>
      paragraphs.some(
        ({ constants, chunk }) =>
          constants.some(({ name }) => name === text) || chunk?.lines.some((line) => line.text.includes(text)),
      );
    if (!/^[\w:]+$/.test(text)) return undefined;
    const unwoven = [web, ...web.modules].filter((part) => !isWoven(part));
    for (const part of unwoven) this.#records.lookInto(part);
    return unwoven.some((part) => sectionsOf(part).some(mentions)) ? { kind: "elsewhere", text } : undefined;
  }

  #webNamed(name: string, from: Web): Web | Neighbour | undefined {
    const wanted = folded(name);
    const { named, titled } = remember(this.#webs, from, () => websSeenFrom(from, this.#project));
    return named.get(wanted) ?? (titled.has(wanted) && !this.titled(name, from) ? titled.get(wanted) : undefined);
  }

  #titlesOf(web: Web): ReadonlyMap<string, Section> {
    return remember(this.#titles, web, () => {
      const titles = new Map<string, Section>();
      for (const section of sectionsOf(web)) remember(titles, folded(section.title), () => section);
      for (const { title, sections } of web.chapters) {
        // `Chapter 2: Parsing` also answers to either half.
        for (const name of [title, ...title.split(": ")]) {
          if (name && sections[0] && !titles.has(folded(name))) titles.set(folded(name), sections[0]);
        }
      }
      return titles;
    });
  }
}

/** Where two have the same name, a member comes before a module, and that before a neighbour. */
function websSeenFrom(
  from: Web,
  { members, neighbours }: Project,
): { named: ReadonlyMap<string, Web | Neighbour>; titled: ReadonlyMap<string, Web> } {
  const firstWins = <Value>(pairs: (readonly [string, Value])[]): Map<string, Value> =>
    new Map(pairs.reverse().map(([name, value]) => [folded(name), value]));
  return {
    named: firstWins<Web | Neighbour>([
      ...members.map(({ name, web }) => [name, web] as const),
      ...from.modules.map((module) => [basename(module.folder).replace(/-module$/, ""), module] as const),
      ...neighbours.map((neighbour) => [neighbour.name, neighbour] as const),
    ]),
    titled: firstWins(members.map(({ web }) => [web.title, web] as const)),
  };
}

function labelsOf(web: Web): Map<string, Labelled[]> {
  const labels = new Map<string, Labelled[]>();
  for (const section of sectionsOf(web)) {
    for (const paragraph of section.paragraphs) {
      const place = { section, paragraph };
      for (const name of paragraph.labels ?? []) addTo(labels, name, { kind: "paragraph", place });
      for (const { label } of paragraph.chunk?.lines ?? []) if (label) addTo(labels, label, { kind: "line", place });
    }
  }
  return labels;
}
