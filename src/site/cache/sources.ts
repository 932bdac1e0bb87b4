// Digests of what a site is made from: its webs, its outline and its options.
import { hash } from "node:crypto";
import { digestOf } from "../../cache/index.ts";
import { memoize } from "../../model/collections.ts";
import type { Project } from "../../model/project.ts";
import type { Section, Web } from "../../model/web.ts";

/** These say where results go and how they are got. Any other option is taken to affect the pages. */
const neutralOptions = new Set(
  "out force strict cache store memory records pool toBuild site tangle pagesOnly".split(" "),
);

export function digestOfOptions(options: object): string {
  return digestOf(Object.fromEntries(Object.entries(options).filter(([name]) => !neutralOptions.has(name))));
}

/** Changes whenever the web or one of its modules does. */
export const digestOfWeb: (web: Web) => string = memoize((web) => digestOf(asData(web, digestOfWeb, digestOfSection)));

const digestOfSection = memoize(({ readFrom, paragraphs, ...rest }: Section) =>
  digestOf([rest, readFrom?.map((text) => hash("sha1", text)) ?? paragraphs]),
);

/** Of everything in a project but the text of its sections. */
export const digestOfOutline = memoize(({ members, ...project }: Project) => {
  const outlineOf = (web: Web): unknown =>
    asData(
      web,
      ({ path }) => path,
      ({ readFrom: _, paragraphs: __, ...rest }) => rest,
    );
  return digestOf([project, members.map((member) => ({ ...member, web: outlineOf(member.web) }))]);
});

function asData(web: Web, ofModule: (module: Web) => unknown, ofSection: (section: Section) => unknown): unknown {
  const chapters = web.chapters.map((chapter) => ({ ...chapter, sections: chapter.sections.map(ofSection) }));
  return { ...web, metadata: [...web.metadata], modules: web.modules.map(ofModule), chapters };
}
