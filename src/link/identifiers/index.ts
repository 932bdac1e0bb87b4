// Links the mentions of functions, types and constants to their definitions. In doubt, it gives no link.
import { hash } from "node:crypto";
import type { Chunk } from "../../model/chunk.ts";
import { addTo, lazy } from "../../model/collections.ts";
import { type Paragraph, sectionsOf, type Web } from "../../model/web.ts";
import type { LinkedWeb, Place } from "../linked.ts";
import type { Identifier, Mention } from "./identifier.ts";
import { listingsOf } from "./listings.ts";
import { findMentions, mentionSize } from "./mentions.ts";
import { circlesOf, type Defined, entriesOf, nearestCircle, only } from "./table.ts";

export interface Identifiers {
  definedIn(paragraph: Paragraph): readonly Identifier[];
  /** In a chunk, or in the constants of a paragraph. */
  mentionsIn(listing: Chunk | Paragraph): readonly Mention[];
  /** What a name in the commentary of `web` means. */
  named(name: string, web: Web, place?: Place): Identifier | undefined;
}

/** May give what an earlier build found out, if the web's sources and `given` are the same. */
export type WebMemo = <Value>(linked: LinkedWeb, what: string, given: string, find: () => Value) => Value;

export const afresh: WebMemo = (_linked, _what, _given, find) => find();

export function linkIdentifiers(webs: readonly LinkedWeb[], memo: WebMemo = afresh): Identifiers {
  const all: Defined[] = [];
  const table = new Map<string, Defined[]>();
  const byParagraph = new Map<Paragraph, Defined[]>();
  const scanned = webs.map((linked) => {
    const { web } = linked;
    const places = sectionsOf(web).flatMap((section) =>
      section.paragraphs.map((paragraph) => ({ section, paragraph })),
    );
    const listings = lazy(() => listingsOf(linked, places));
    for (const { name, kind, family, target, order } of memo(linked, "definitions", "", () => entriesOf(listings()))) {
      const defined = { name, kind, family, target, web, index: all.length, place: places[order] as Place, usedIn: [] };
      all.push(defined);
      addTo(table, name, defined);
      addTo(byParagraph, defined.place.paragraph, defined);
    }
    return { linked, places, listings };
  });

  const circles = circlesOf(webs.map(({ web }) => web));
  const given = digestOf(webs, all);
  const mentions = new Map<Chunk | Paragraph, Mention[]>();
  for (const { linked, places, listings } of scanned) {
    const visible = circles.get(linked.web) ?? [];
    const found = memo(linked, "mentions", given, () => findMentions(linked, listings(), table, visible));
    for (let at = 0; at < found.length; at += mentionSize) {
      const place = places[found[at] as number] as Place;
      const identifier = all[found[at + 3] as number] as Defined;
      const { paragraph } = place;
      addTo(mentions, (found[at + 1] && paragraph.chunk) || paragraph, { start: found[at + 2] as number, identifier });
      if (identifier.place !== place && identifier.usedIn.at(-1) !== place) identifier.usedIn.push(place);
    }
  }

  return {
    definedIn: (paragraph) => byParagraph.get(paragraph) ?? [],
    mentionsIn: (listing) => mentions.get(listing) ?? [],
    named(name, web, place) {
      const candidates = nearestCircle(table.get(name) ?? [], circles.get(web) ?? []);
      return only(candidates) ?? only(candidates.filter((found) => found.place.section === place?.section));
    },
  };
}

/** All that the meaning of a word depends on, outside its own web. */
function digestOf(webs: readonly LinkedWeb[], all: readonly Defined[]): string {
  const order = new Map(webs.map(({ web }, index) => [web, index]));
  const imports = webs.map(({ web }) => [web.path, web.modules.map((module) => order.get(module))]);
  const names = all.map(
    ({ web, name, kind, family, target }) => `${order.get(web)} ${name} ${kind} ${family} ${target}`,
  );
  return hash("sha1", JSON.stringify([imports, names]));
}
