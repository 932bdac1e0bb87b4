// Tells whether a web's sources are as they were, so that what was worked out from them can be kept.
import { hash } from "node:crypto";
import { afresh, type WebMemo } from "../link/identifiers/index.ts";
import type { LinkedWeb } from "../link/linked.ts";
import { remember } from "../model/collections.ts";
import type { Store } from "../model/store.ts";
import type { Section, Web } from "../model/web.ts";

const digests = new WeakMap<Section | Web, string>();

export function digestOf(value: unknown): string {
  return hash("sha1", JSON.stringify(value));
}

/** Changes whenever the web or one of its modules does. */
export function digestOfWeb(web: Web): string {
  return remember(digests, web, () =>
    digestOf({
      ...web,
      metadata: [...web.metadata],
      modules: web.modules.map(digestOfWeb),
      chapters: web.chapters.map((chapter) => ({ ...chapter, sections: chapter.sections.map(digestOfSection) })),
    }),
  );
}

function digestOfSection(section: Section): string {
  const { readFrom, paragraphs, ...rest } = section;
  return remember(digests, section, () => digestOf([rest, readFrom?.map((text) => hash("sha1", text)) ?? paragraphs]));
}

/** Looks in each of the stores, and leaves what it had to find in them all. */
export function memoIn(stores: readonly Store[]): WebMemo {
  if (stores.length === 0) return afresh;
  return <Value>({ web }: LinkedWeb, what: string, given: string, find: () => Value): Value => {
    const key = `${what} ${web.path} ${web.title}`;
    const digest = digestOfWeb(web) + given;
    for (const store of stores) {
      const earlier = store.get<{ digest: string; value: Value }>(key);
      if (earlier?.digest === digest) return earlier.value;
    }
    const value = find();
    for (const store of stores) store.set(key, { digest, value });
    return value;
  };
}
