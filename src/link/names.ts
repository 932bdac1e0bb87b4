// Looks chunk names up: in the section's own document first, then throughout the web.

import type { Chunk } from "../model/chunk.ts";
import { remember } from "../model/collections.ts";
import { homeOf, type Section } from "../model/web.ts";
import { nearestName, Scope } from "./scope.ts";

const ellipsis = "...";
const mostCandidates = 6;
/** Each suggestion reads every name, so a web with thousands of undefined uses doesn't get one for each. */
const mostSuggestions = 100;

export class Names<Entry> {
  readonly #webwide = new Scope<Entry>();
  readonly #documents = new Map<string, Scope<Entry>>();
  #suggestions = 0;

  /** Where `name` is kept, if it is given: a name that documents share is in the scope of one of them. */
  scope(section: Section, extent: Chunk["scope"], name?: string): Scope<Entry> {
    if (extent === "web") return this.#webwide;
    return remember(this.#documents, name === undefined ? section.file : homeOf(name, section), () => new Scope());
  }

  exactly(name: string, section: Section): Entry | undefined {
    return this.scope(section, "document", name).get(name) ?? this.#webwide.get(name);
  }

  /** The full names that an abbreviation could stand for. */
  expansions(name: string, section: Section): string[] {
    if (!isAbbreviation(name, section)) return [];
    const prefix = name.slice(0, -ellipsis.length);
    const local = this.scope(section, "document").startingWith(prefix, mostCandidates);
    return local.length > 0 ? local : this.#webwide.startingWith(prefix, mostCandidates);
  }

  find(name: string, section: Section): Entry | undefined {
    const exact = this.exactly(name, section);
    if (exact) return exact;
    const [only, another] = this.expansions(name, section);
    return only !== undefined && another === undefined ? this.exactly(only, section) : undefined;
  }

  /** What to tell someone whose `name` finds nothing. */
  advice(name: string, section: Section): string | undefined {
    if (this.#suggestions++ >= mostSuggestions) return undefined;
    for (const scope of this.#documents.values()) {
      if (!scope.get(name)) continue;
      return section.rules.languageFeatures
        ? "another section defines it privately: mark that definition (webwide) to use it here"
        : "another file defines it, but in this notation a name holds only within its own file";
    }
    const nearest = nearestName(name, [...this.scope(section, "document").names(), ...this.#webwide.names()]);
    return nearest === undefined ? undefined : `did you mean ${quoted(nearest)}?`;
  }
}

export function isAbbreviation(name: string, section: Section): boolean {
  return section.rules.abbreviations !== "none" && name.endsWith(ellipsis);
}

export function quoted(name: string | undefined): string {
  return name === undefined ? "a nameless chunk" : `"${name}"`;
}
