// Links the mentions of functions, types, constants, methods and fields to their definitions. In doubt, it gives no link.
import { hash } from "node:crypto";
import type { Chunk } from "../../model/chunk.ts";
import { addTo, lazy } from "../../model/collections.ts";
import { type Paragraph, sectionsOf, type Web } from "../../model/web.ts";
import { type LinkedWeb, type Place, placesIn } from "../linked.ts";
import type { Identifier, Mention } from "./identifier.ts";
import { listingsOf } from "./listings.ts";
import { matcherFor } from "./matcher.ts";
import { findMentions, mentionSize } from "./mentions.ts";
import { definitionsOffered, type Offer, Offers } from "./offer.ts";
import { placesOf, type Symbols } from "./symbols.ts";
import {
  circlesOf,
  type Defined,
  IdentifierDefinitions,
  type IdentifierEntry,
  identifierEntriesOf,
  nearestCircle,
  only,
} from "./table.ts";

export interface Identifiers {
  definedIn(paragraph: Paragraph): readonly Identifier[];
  /** In a chunk, or in the constants of a paragraph. */
  mentionsIn(listing: Chunk | Paragraph): readonly Mention[];
  /** What a name in the commentary of `web` means. */
  named(name: string, web: Web, place?: Place): Identifier | undefined;
  offerOf(web: Web): Offer;
}

/** May give what an earlier build found out, if the web's sources and `given` are the same. */
export type WebMemo = <Value>(linked: LinkedWeb, what: string, given: string, find: () => Value) => Value;

const afresh: WebMemo = (_linked, _what, _given, find) => find();

/**
 * `parsed` has the symbols of each program. The code of languages that have no parser is scanned here.
 * `offerIfSkipped` stands in for the code of a web that is only an outline.
 */
export function linkIdentifiers(
  webs: readonly LinkedWeb[],
  parsed: ReadonlyMap<LinkedWeb, Symbols>,
  memo: WebMemo = afresh,
  offerIfSkipped: (web: Web) => Offer | undefined = () => undefined,
): Identifiers {
  const definitions = new IdentifierDefinitions();
  const homes = new Map<Paragraph, Home>();
  const scanned = webs.map((linked) => {
    const places = sectionsOf(linked.web).flatMap(placesIn);
    for (const place of places) homes.set(place.paragraph, { linked, place });
    return { linked, places, offer: offerIfSkipped(linked.web), listings: lazy(() => listingsOf(linked, places)) };
  });
  const programs = [...parsed].map(([linked, symbols]) => {
    // A module that is not part of the site has no home.
    const within = placesOf(linked).map(({ paragraph }) => homes.get(paragraph));
    const defined = symbols.definitions.map((entry) => {
      const home = within[entry.order];
      return home && definitions.add(entry, home.linked.web, home.place);
    });
    return { within, defined, mentions: symbols.mentions };
  });
  for (const { linked, places, offer, listings } of scanned) {
    const find = (): IdentifierEntry[] => identifierEntriesOf(listings());
    for (const entry of offer ? definitionsOffered(offer) : memo(linked, "definitions", "", find))
      definitions.add(entry, linked.web, places[entry.order] as Place);
  }

  const { all, table } = definitions;
  const circles = circlesOf(webs.map(({ web }) => web));
  const visibleFrom = (web: Web, name: string): readonly Defined[] =>
    nearestCircle(table.get(name) ?? [], circles.get(web) ?? []);
  const given = digestOfNames(webs, all);
  const mentions = new Map<Chunk | Paragraph, Mention[]>();
  const read = scanned.filter(({ offer }) => !offer);
  for (const { linked, places, listings } of read) {
    const visible = circles.get(linked.web) ?? [];
    const found = memo(linked, "mentions", given, () => findMentions(linked, listings(), table, visible));
    for (let at = 0; at < found.length; at += mentionSize) {
      const { paragraph } = places[found[at] as number] as Place;
      const [start, identifier] = [found[at + 2] as number, all[found[at + 3] as number] as Defined];
      const end = start + identifier.name.length;
      addTo(mentions, (found[at + 1] && paragraph.chunk) || paragraph, { start, end, identifier });
    }
  }
  for (const program of programs) {
    // A module gets the links that the first of its programs gives it.
    for (const [chunk, found] of parsedMentions(program, visibleFrom))
      if (!mentions.has(chunk)) mentions.set(chunk, found);
  }
  const offers = new Offers({
    webs,
    definedIn: ({ paragraph }) => definitions.in(paragraph),
    mentionsIn: ({ paragraph }) => [
      ...(mentions.get(paragraph) ?? []),
      ...(mentions.get(paragraph.chunk as Chunk) ?? []),
    ],
  });
  const websRead = new Set(read.map(({ linked }) => linked.web));
  // A web that is listed twice counts once.
  for (const { places, offer } of new Map(scanned.map((each) => [each.linked.web, each])).values()) {
    if (offer) for (const home of websRead) offers.noteUses(offer, places, home);
    else for (const place of places) noteUses(place, mentions);
  }

  return {
    definedIn: (paragraph) => definitions.in(paragraph),
    mentionsIn: (listing) => mentions.get(listing) ?? [],
    offerOf: (web) => offers.of(web),
    named(name, web, place) {
      const matching = table.get(name) ?? table.get(name.replace("::", ".")) ?? definitions.members.get(name) ?? [];
      const candidates = nearestCircle(matching, circles.get(web) ?? []);
      return only(candidates) ?? only(candidates.filter((found) => found.place.section === place?.section));
    },
  };
}

interface Home {
  readonly linked: LinkedWeb;
  readonly place: Place;
}

interface Program extends Pick<Symbols, "mentions"> {
  readonly within: readonly (Home | undefined)[];
  readonly defined: readonly (Defined | undefined)[];
}

function parsedMentions(
  { within, defined, mentions }: Program,
  visibleFrom: (web: Web, name: string) => readonly Defined[],
): Map<Chunk, Mention[]> {
  const byChunk = new Map<Chunk, Mention[]>();
  for (const [order, start, end, meaning] of mentions) {
    const home = within[order];
    const chunk = home?.place.paragraph.chunk;
    if (!home || !chunk) continue;
    const { linked, place } = home;
    const byName = (name: string): Defined | undefined => {
      const { family } = matcherFor(linked.languageOf({ ...place, chunk }));
      const candidates = visibleFrom(linked.web, name).filter((found) => found.family === family);
      return chunk.declares?.includes(name) ? undefined : only(candidates);
    };
    const identifier = typeof meaning === "number" ? defined[meaning] : byName(meaning);
    if (identifier) addTo(byChunk, chunk, { start, end, identifier });
  }
  return byChunk;
}

function noteUses(place: Place, mentions: ReadonlyMap<Chunk | Paragraph, readonly Mention[]>): void {
  for (const listing of [place.paragraph, place.paragraph.chunk]) {
    for (const { identifier } of (listing && mentions.get(listing)) ?? []) {
      const { usedIn } = identifier as Defined;
      if (identifier.place !== place && usedIn.at(-1) !== place) usedIn.push(place);
    }
  }
}

/** All that the meaning of a word depends on, outside its own web. */
function digestOfNames(webs: readonly LinkedWeb[], all: readonly Defined[]): string {
  const order = new Map(webs.map(({ web }, index) => [web, index]));
  const imports = webs.map(({ web }) => [web.path, web.modules.map((module) => order.get(module))]);
  const names = all.map(
    ({ web, owner, name, kind, family, target }) => `${order.get(web)} ${owner} ${name} ${kind} ${family} ${target}`,
  );
  return hash("sha1", JSON.stringify([imports, names]));
}
