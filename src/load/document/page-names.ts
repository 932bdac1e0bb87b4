// Names the pages of a web as Inweb does, so that links into an existing site keep working.
import { type Diagnostic, type Position, warning } from "../../model/diagnostic.ts";
import { portableName } from "../../model/file-names.ts";
import { folded } from "../../model/text.ts";
import type { Chapter, Web } from "../../model/web.ts";

export interface PageRequest {
  readonly title: string;
  /** A name that the author chose. */
  readonly chosen?: string;
  /** A name to have in place of the usual one, if it is free. */
  readonly better?: string;
  readonly isLanding?: boolean;
}

export interface Naming {
  /** Page names begin with their chapter's mark. */
  readonly marked: boolean;
  /** Sections are named `s1`, `s2` within each chapter. */
  readonly sequential?: boolean;
  /** Sections are named after their whole titles. */
  readonly readable?: boolean;
  /** The chapters of its modules, whose sections have first pick of the names. */
  readonly imported?: readonly Chapter[];
}

/** The site's own pages. */
const reserved = /^(index|404)$/;
const shortEnough = 5;
const longestName = 60;

/** Chosen names are served first, so that a derived one never displaces them. */
export function namePages(
  chapters: readonly { readonly mark: string; readonly requests: readonly PageRequest[] }[],
  { marked, sequential, imported = [] }: Naming,
): string[] {
  const wishes = chapters.flatMap(({ mark, requests }) => {
    const prefix = marked ? `${mark}/` : "";
    return requests.map(({ title, chosen }, at) => ({
      chosen,
      derived: sequential ? `${prefix}s${at + 1}` : abbreviate(prefix, title),
    }));
  });
  const taken = new Set<string>();
  const repeats = new Map<string, number>();
  const claim = (wanted: string): string => {
    let name = wanted;
    let repeat = repeats.get(folded(wanted)) ?? 1;
    while (taken.has(folded(name)) || reserved.test(folded(name))) name = `${wanted}${++repeat}`;
    repeats.set(folded(wanted), repeat);
    taken.add(folded(name));
    return name;
  };
  const chosen = wishes.map(({ chosen }) => (chosen ? claim(safePageName(chosen)) : undefined));
  for (const { mark, sections } of sequential ? [] : imported) {
    for (const { title } of sections) claim(safePageName(abbreviate(`${mark}/`, title)));
  }
  return wishes.map(({ derived }, at) => chosen[at] ?? claim(safePageName(derived)));
}

/** No page takes the usual name of another, so that every usual name can still lead to its own page. */
export function improveNames(usual: readonly string[], requests: readonly PageRequest[]): string[] {
  const taken = new Set(usual.map(folded));
  return usual.map((name, at) => {
    const { better, isLanding } = requests[at] ?? {};
    if (isLanding && better === "index") return better;
    const wanted = better ? safePageName(better) : name;
    if (taken.has(folded(wanted)) || reserved.test(folded(wanted))) return name;
    taken.add(folded(wanted));
    return wanted;
  });
}

export function wantsReadableNames(metadata: Web["metadata"], at: Position, diagnostics: Diagnostic[]): boolean {
  const style = metadata.get("page names")?.toLowerCase() || "short";
  if (style !== "short" && style !== "readable")
    diagnostics.push(warning(`there are no "${style}" page names`, at, "write short or readable"));
  return style === "readable";
}

function abbreviate(prefix: string, title: string): string {
  const words = folded(title.split(".")[0] || title)
    .replaceAll("-", "")
    .split(/[ _]/)
    .map((word) => [...word.replace(/(?<!^)[aeiou]/g, "")]);
  const lengthWith = (most: number): number =>
    words.reduce((sum, { length }) => sum + Math.min(length, most), prefix.length);
  const most = [5, 4, 3, 2].find((each) => lengthWith(each) <= shortEnough) ?? 1;
  return prefix + words.map((letters) => letters.slice(0, most).join("")).join("");
}

/** Fit to be a file's name on any system, and to stand in a URL. Letters of every script are kept. */
export function safePageName(name: string): string {
  const safe = name
    .normalize()
    .replace(/[\s/]+/g, "-")
    .replace(/[^\p{L}\p{N}\p{M}_.,()+-]/gu, "");
  const short = [...safe.replace(/^[.-]+/, "")].slice(0, longestName).join("");
  return portableName(short.replace(/\.+$/, "")) || "page";
}
