// Finds what names a section, a label or an identifier: cross-references, and the entries of the contents.
import { Cache } from "../../../cache/index.ts";
import { linkIdentifiers } from "../../../link/identifiers/index.ts";
import type { Place } from "../../../link/linked.ts";
import { References, type Referent } from "../../../link/references.ts";
import { isContentsFile, type ListedSection, readContents } from "../../../load/contents/contents-file.ts";
import { positionedLines } from "../../../load/contents/declarations.ts";
import { lazy, memoize } from "../../../model/collections.ts";
import type { Project } from "../../../model/project.ts";
import { nothingRun } from "../../../model/run.ts";
import { type Section, sectionsOf } from "../../../model/web.ts";
import { crossReferenceAt } from "../../../site/commentary/syntax/cross-reference.ts";
import { symbolsOf } from "../../../site/symbols.ts";
import { holds, rangeOn, type Span } from "../places.ts";
import type { Cursor, Snapshot } from "../snapshot.ts";
import { allTargets, tangleAnyway } from "../tangling.ts";
import { proseLinesOf, withoutCodeSpans } from "./prose.ts";

/** Its range is that of the target alone. */
export interface CrossReference extends Span {
  readonly target: string;
  readonly place?: Place;
  /** Set for an entry of the contents and for a section's own title, which need no looking up. */
  readonly section?: Section;
}

export const referencesOf = memoize(async ({ opened, linked }: Snapshot): Promise<References> => {
  const { webs, project } = opened;
  const files = await tangleAnyway(linked, allTargets(linked));
  const programs = new Map([[linked, () => files]]);
  const symbols = await symbolsOf({ webs, programs, results: nothingRun }, new Cache(), []);
  return new References(
    project as Project,
    lazy(() => linkIdentifiers(webs, symbols)),
  );
});

export async function referentOf(snapshot: Snapshot, reference: CrossReference): Promise<Referent | undefined> {
  const { target, place, section } = reference;
  if (section) return { kind: "section", section, text: target };
  return (await referencesOf(snapshot)).resolve(target, { web: snapshot.linked.web, place });
}

export function crossReferencesIn(snapshot: Snapshot, file: string): CrossReference[] {
  if (file === snapshot.linked.web.path && isContentsFile(file)) return entriesOf(snapshot);
  return proseLinesOf(snapshot, file).flatMap(({ line, text, place, isExtract }) => {
    const prose = isExtract ? "" : withoutCodeSpans(text);
    const found: CrossReference[] = [];
    for (let at = prose.indexOf("//"); at >= 0; at = prose.indexOf("//", at + 1)) {
      const reference = crossReferenceAt(prose, at);
      if (!reference) continue;
      const end = reference.end - "//".length;
      const start = reference.text === undefined ? at + "//".length : prose.indexOf("-> ", at) + "-> ".length;
      found.push({ file, range: rangeOn(line, start, end), target: reference.target, place });
      at = reference.end - 1;
    }
    return found;
  });
}

export function crossReferenceAtCursor({ snapshot, file, position }: Cursor): CrossReference | undefined {
  if (snapshot.codeAt(file, position)) return undefined;
  const titles = snapshot.sectionsIn(file).map((section) => titleOf(snapshot, section));
  return [...crossReferencesIn(snapshot, file), ...titles].find(({ range }) => holds(range, position));
}

/** Where the title is written, or else where the section starts. */
export function titleOf(snapshot: Snapshot, section: Section): CrossReference {
  const { file, title, paragraphs } = section;
  const start = (paragraphs[0]?.position.line ?? Infinity) - 1;
  const isFirst = snapshot.sectionsIn(file)[0] === section;
  const head = snapshot.linesOf(file).slice(0, start + 1);
  const isTitle = (text: string): boolean => text.includes(title);
  const line = isFirst ? head.findIndex(isTitle) : head.findLastIndex(isTitle);
  const column = head[line]?.indexOf(title) ?? 0;
  const range = line < 0 ? rangeOn(isFirst ? 0 : head.length - 1, 0) : rangeOn(line, column, column + title.length);
  return { file, range, target: title, section };
}

export function listedSections(snapshot: Snapshot): ListedSection[] {
  const { path } = snapshot.linked.web;
  if (!isContentsFile(path)) return [];
  return readContents(positionedLines(path, snapshot.textOf(path)), []).chapters.flatMap(({ sections }) => sections);
}

function entriesOf(snapshot: Snapshot): CrossReference[] {
  const sections = sectionsOf(snapshot.linked.web);
  return listedSections(snapshot).flatMap(({ title, location, position: { file, line } }) => {
    const name = `/${location.replace(/^[./]+/, "")}`;
    const isItsFile = (each: Section): boolean =>
      [each.file, each.file.replace(/\.\w+$/, "")].some((path) => path.replaceAll("\\", "/").endsWith(name));
    const section = sections.find((each) => each.title === title) ?? sections.find(isItsFile);
    const text = snapshot.lineOf(file, line);
    const range = rangeOn(line - 1, text.search(/\S/), text.trimEnd().length);
    return section ? { file, range, target: title, section } : [];
  });
}
