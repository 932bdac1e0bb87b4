// `--until` and `--steps`: the program as it stood earlier in the web.
import { basename, posix } from "node:path";
import { type LinkedWeb, type Place, placesIn } from "../../link/linked.ts";
import { quoted } from "../../link/names.ts";
import { nearestName } from "../../link/scope.ts";
import { asOf, changesCode, cyclesIn, isTaggedStep, orderOf, stepsOf } from "../../link/steps.ts";
import { type Diagnostic, error, warning } from "../../model/diagnostic.ts";
import { folded } from "../../model/text.ts";
import { type Section, sectionsOf } from "../../model/web.ts";

export interface StepOptions {
  /** `SECTION` or `SECTION:PARAGRAPH`. */
  readonly until?: string;
  readonly steps?: boolean;
}

interface End extends Place {
  readonly linked: LinkedWeb;
}

const longestSlug = 40;

/** What to tangle in place of the finished programs. Each step's files are in a folder of its own. */
export function earlierPrograms(
  programs: readonly LinkedWeb[],
  { until, steps }: StepOptions,
  diagnostics: Diagnostic[],
): readonly LinkedWeb[] {
  if (until === undefined && !steps) return programs;
  const end = until === undefined ? undefined : findEnd(programs, until, diagnostics);
  if (until !== undefined && !end) return [];
  const earlier = (end ? [end.linked] : programs).flatMap((linked) => {
    if (!steps) return end ? asOf(linked, end) : linked;
    const all = stepsOf(linked);
    if (!end) diagnostics.push(...codeAfter(linked, all.at(-1)));
    return all.flatMap((step, index) => {
      if (end && orderOf(linked, step) > orderOf(linked, end)) return [];
      const number = String(index + 1).padStart(Math.max(2, String(all.length).length), "0");
      return inFolder(asOf(linked, step), [number, slugOf(step)].filter(Boolean).join("-"));
    });
  });
  const cycles = earlier.flatMap(cyclesIn);
  diagnostics.push(...cycles);
  return cycles.length > 0 ? [] : earlier;
}

function codeAfter(linked: LinkedWeb, last: Place | undefined): Diagnostic[] {
  const isLeftOut = (place: Place): boolean =>
    !!last && orderOf(linked, place) > orderOf(linked, last) && changesCode(linked, place);
  const place = sectionsOf(linked.web).flatMap(placesIn).find(isLeftOut);
  const hint = 'tag a last paragraph ^"step", so that the finished program is a step too';
  return place ? [warning("this code comes after the last step, and is in none", place.paragraph.position, hint)] : [];
}

function slugOf(step: Place): string {
  const title = (isTaggedStep(step) && step.paragraph.heading) || step.section.title;
  const words = folded(title).match(/[\p{L}\p{N}]+/gu) ?? [];
  return [...words.join("-")].slice(0, longestSlug).join("").replace(/-$/, "");
}

function inFolder(linked: LinkedWeb, folder: string): LinkedWeb {
  // A path that leads out of the tangle folder is left as it is, to be refused.
  const moved = (path: string): string => (/^(?:\.\.\/|\/|~)/.test(posix.normalize(path)) ? path : `${folder}/${path}`);
  const copies = linked.web.copies.map((copy) => ({ ...copy, to: moved(copy.to) }));
  const targets = linked.targets.map((target) => ({
    ...target,
    file: { ...target.file, path: moved(target.file.path) },
  }));
  return { ...linked, web: copies.length > 0 ? { ...linked.web, copies } : linked.web, targets };
}

function findEnd(programs: readonly LinkedWeb[], until: string, diagnostics: Diagnostic[]): End | undefined {
  const all = programs.flatMap((linked) => sectionsOf(linked.web).map((section) => ({ linked, section })));
  const named = (name: string): typeof all =>
    all.filter(({ section }) => namesOf(section).includes(folded(name.trim())));
  // A title may have a colon of its own.
  const colon = named(until).length > 0 ? -1 : until.lastIndexOf(":");
  const [title, paragraph] = colon < 0 ? [until] : [until.slice(0, colon), until.slice(colon + 1).trim()];
  const found = named(title);
  const refuse = (message: string, hint: string): undefined => {
    diagnostics.push(error(message, undefined, hint));
  };

  const [{ linked, section } = {}] = found;
  if (!linked || !section) {
    const nearest = nearestName(
      title,
      all.map((each) => each.section.title),
    );
    return refuse(
      `there is no section ${quoted(title)}`,
      nearest ? `did you mean ${quoted(nearest)}?` : "weave inspect lists the sections",
    );
  }
  if (found.length > 1) {
    return refuse(
      `${found.length} sections are called ${quoted(title)}`,
      `give its page instead: ${found.map((each) => each.section.page).join(" or ")}`,
    );
  }
  const upToHere = linked.sections.slice(0, linked.sections.indexOf(section) + 1);
  const places = (paragraph === undefined ? upToHere : [section]).flatMap(placesIn);
  const place =
    paragraph === undefined
      ? places.at(-1)
      : places.find(
          (each) =>
            linked.numberOf(each) === paragraph.replace(/^§/, "") ||
            folded(each.paragraph.heading ?? "") === folded(paragraph),
        );
  if (place) return { linked, ...place };
  return refuse(
    `${quoted(section.title)} has no paragraph ${paragraph ?? "at all"}`,
    "give its number, such as 3.1, or its heading",
  );
}

function namesOf({ title, page, file }: Section): string[] {
  return [title, page, basename(file)].map(folded);
}
