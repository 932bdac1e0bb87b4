// Sums up each web that a build has read: what it offers to the others, and how it depends on them.
import type { Compiled } from "../../build.ts";
import { digestOf } from "../../cache/index.ts";
import { keyOfWeb, type WebRecord, type WebRecords } from "../../cache/web-records.ts";
import { languageId } from "../../languages/index.ts";
import { piecesOf } from "../../link/definitions.ts";
import type { Offer } from "../../link/identifiers/offer.ts";
import { type LinkedWeb, type Piece, placesIn } from "../../link/linked.ts";
import { hasVersions } from "../../link/steps.ts";
import { recordOutline } from "../../load/contents/outline.ts";
import { hasErrors } from "../../model/diagnostic.ts";
import { type Section, sectionsOf, type Web } from "../../model/web.ts";
import { digestOfOutline, digestOfWeb } from "../../site/cache/sources.ts";
import { targetPathsOf } from "../../site/quotations.ts";
import { hasParser } from "../../site/symbols.ts";
import { withoutPreform } from "../../tangle/features/inc/preform/grammar.ts";

export interface Summary {
  /** Of its text, and that of its modules. */
  readonly digest: string;
  /** By their keys. */
  readonly modules: readonly string[];
  readonly sectionFiles: readonly string[];
  /** Every word of its code stands in `sectionFiles`. */
  readonly isSearchable: boolean;
  /** Its names come from parsing its code together with its modules'. */
  readonly isParsed: boolean;
  /** Those of its sections that are more than InC for the main program, with chunks that no other section can see. */
  readonly sharedFiles: readonly string[];
  readonly holdsPreform: boolean;
  /** Its program is neither written nor shown, so all that it takes from a module is in the last two fields. */
  readonly ignoresModules: boolean;
}

export const summaryIn = (record: WebRecord): Summary => record.values.get("summary") as Summary;
export const offerIn = (record: WebRecord): Offer | undefined => record.values.get("offer") as Offer | undefined;
export const maySkip = (record: WebRecord): boolean => record.values.has("outline");

/** Completes the records, and gives a digest of what every web may depend on. Only a colony without errors has one. */
export function summarise(
  { project, webs, site, diagnostics }: Compiled,
  records: WebRecords,
  isTangling: boolean,
): string | undefined {
  const colonyFile = project?.colonyFile;
  if (!colonyFile || !site || hasErrors(diagnostics)) return undefined;
  const all = [...new Set(webs.flatMap(({ web }) => [...web.modules, web]))];
  const keys = new Set(all.map(keyOfWeb));
  // A web that is listed twice, or two that one file declares with one title, would share a record.
  if (keys.size < all.length || new Set(webs).size < webs.length) return undefined;
  for (const web of all) {
    if (records.isSkipped(web)) continue;
    const linked = webs.find((each) => each.web === web);
    if (linked) records.set(web, "offer", site.identifiers().offerOf(web));
    const record = records.made.get(keyOfWeb(web));
    const isQuiet = !["settling", "linking"].some((step) => record?.diagnostics.has(step));
    records.set<Summary>(web, "summary", summaryOf(web, linked, { isQuiet, isTangling, colonyFile }));
    // One warning counts the chunks of all webs that were not run.
    if (!record?.values.has("has contents") || asksToRun(web)) continue;
    const numbersIn = (section: Section): string[] => (linked ? placesIn(section).map(linked.numberOf) : []);
    recordOutline(web, numbersIn, records);
  }
  const targets = webs.map((linked) => records.reuse(linked.web, "targets", () => targetPathsOf(linked)));
  // Cross-references reach the sections of modules that are not members, too.
  const titles = all.map((web) => sectionsOf(web).map(({ title }) => title));
  return digestOf([digestOfOutline(project), targets, titles]);
}

/** `linked` is absent for a module that is not a member. A web `isQuiet` if linking it gave no warning. */
function summaryOf(
  web: Web,
  linked: LinkedWeb | undefined,
  { isQuiet, isTangling, colonyFile }: { isQuiet: boolean; isTangling: boolean; colonyFile: string },
): Summary {
  const sections = sectionsOf(web);
  const filesOf = (some: readonly Section[]): string[] => [...new Set(some.map(({ file }) => file))];
  // A page may be written within the colony's file, but an edit there may change anything.
  const inOwnFiles = sections.filter(({ file }) => file !== colonyFile);
  const shared = linked && isQuiet ? sections.filter((section) => !standsAlone(section, linked)) : sections;
  const isParsed = linked !== undefined && hasParser(linked);
  const holdsPreform = linked !== undefined && hidesProgram(linked);
  return {
    digest: digestOfWeb(web),
    modules: web.modules.map(keyOfWeb),
    sectionFiles: filesOf(inOwnFiles),
    isSearchable: inOwnFiles.length === sections.length && sections.every(({ readFrom }) => readFrom),
    isParsed,
    sharedFiles: filesOf(shared),
    holdsPreform,
    ignoresModules: holdsPreform && isQuiet && shared.length === 0 && !isTangling && !isParsed && !hasVersions(linked),
  };
}

function standsAlone(section: Section, { web, definitionOf, used }: LinkedWeb): boolean {
  const isPrivate = ({ chunk }: Piece): boolean =>
    (chunk.scope === "document" || chunk.name === undefined) &&
    chunk.mode !== "revise" &&
    !chunk.target &&
    !chunk.language &&
    definitionOf.get(chunk)?.pieces[0].section === section &&
    chunk.lines.every(({ uses }) => !uses?.some((use) => used.get(use)?.pieces[0].section !== section));
  return (
    section.readFrom !== undefined &&
    languageId(section.language) === "inc" &&
    section.target?.path === web.target?.path &&
    piecesOf(section).every(isPrivate)
  );
}

function hidesProgram(linked: LinkedWeb): boolean {
  const hasProgram = ({ targets }: LinkedWeb): boolean =>
    targets.some(({ file }) => file.path === linked.web.target?.path);
  return hasProgram(linked) && !hasProgram(withoutPreform(linked));
}

function asksToRun(web: Web): boolean {
  return sectionsOf(web).some(({ paragraphs }) => paragraphs.some(({ chunk }) => chunk?.run));
}
