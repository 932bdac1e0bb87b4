// Reads a colony file, of Inweb 9 (`colony.inweb`) or Inweb 7 (`colony.txt`), without reading its members.
import { basename, dirname, join, posix, resolve } from "node:path";
import type { SourceFiles } from "../../files/source-files.ts";
import { remember } from "../../model/collections.ts";
import type { Conventions } from "../../model/conventions.ts";
import { type Diagnostic, error, type LinePosition, warning } from "../../model/diagnostic.ts";
import type { MenuItem } from "../../model/project.ts";
import { joinLines } from "../../model/text.ts";
import { unquoted } from "../../notations/inweb/chunk-header.ts";
import { readConventions } from "../contents/conventions.ts";
import {
  type FileLine,
  type InwebDeclaration,
  isRemark,
  positionedLines,
  splitDeclarations,
  type Unused,
  unusedAmong,
} from "../contents/declarations.ts";
import { parsePair } from "../contents/metadata.ts";
import { parseBreadcrumbs, parseNavigation } from "./menus.ts";

export interface Colony {
  readonly file: string;
  readonly folder: string;
  readonly members: readonly ListedMember[];
  readonly conventions: Conventions;
  readonly unused: readonly Unused[];
}

export interface ListedMember {
  readonly name: string;
  /** Where the web is, unless it is `inline`. */
  readonly path: string;
  readonly inline?: InwebDeclaration;
  readonly external: boolean;
  /** As written, relative to the top of the site. */
  readonly to: string;
  readonly breadcrumbs: readonly MenuItem[];
  readonly navigation: readonly MenuItem[];
  readonly position: LinePosition;
}

/** A line such as `member: "name" at "path"`, with the defaults in force there. */
interface Statement {
  readonly key: string;
  readonly value: string;
  readonly clauses: ReadonlyMap<string, string>;
  readonly position: LinePosition;
}

const colonyNames = ["colony.inweb", "Colony.inweb", "colony.txt", "Colony.txt"];
const memberKeys = ["member", "external", "web", "module"];
const defaultKeys = ["pattern", "breadcrumbs", "navigation"];
const otherKeys = ["using", "home", "assets", "patterns"];
const clauseWords = ["at", "to", "in", ...defaultKeys];
/** Inweb's own two patterns for a site, for which our theme stands. */
const standardPatterns = ["html", "githubpages"];

export function isColonyFile(path: string): boolean {
  return colonyNames.includes(basename(path).toLowerCase());
}

export function colonyFileIn(folder: string, files: SourceFiles): string | undefined {
  return colonyNames.map((name) => join(folder, name)).find((path) => files.stat(path)?.isFile());
}

export function readColony(file: string, files: SourceFiles, diagnostics: Diagnostic[]): Colony | undefined {
  const text = files.read(file, diagnostics);
  if (text === undefined) return undefined;
  const folder = dirname(file);
  const outer = splitDeclarations(positionedLines(file, text), diagnostics);
  const wrapper = outer.declarations.find(({ type }) => type === "colony");
  const inner = wrapper && splitDeclarations(wrapper.body, diagnostics);
  const statements = parseStatements((inner ?? outer).rest, diagnostics);

  const home = statements.findLast(({ key }) => key === "home")?.value ?? "docs";
  const listed = statements.filter(({ key }) => memberKeys.includes(key));
  const placeOf = placer(folder, home, listed, files);
  const used = statements
    .filter(({ key }) => key === "using")
    .flatMap(({ value, position }) => {
      const path = placeOf(value);
      return splitDeclarations(positionedLines(path, files.read(path, diagnostics, position) ?? ""), diagnostics)
        .declarations;
    });
  const declarations = [...used, ...outer.declarations, ...(inner?.declarations ?? [])];

  const menus = new Map(
    declarations
      .filter(({ type }) => type === "navigation")
      .map(({ name, body }) => [name, parseNavigation(joinLines(body))]),
  );
  const menuOf = ({ clauses, position }: Statement): MenuItem[] => {
    const name = clauses.get("navigation");
    if (name === undefined || name === "" || name === "none" || menus.has(name)) return menus.get(name) ?? [];
    const path = placeOf(name);
    if (!files.stat(path))
      diagnostics.push(warning(`cannot find the navigation "${name}"`, position, "declare it, or correct its path"));
    return remember(menus, name, () =>
      parseNavigation((files.stat(path) && files.read(path, diagnostics, position)) ?? ""),
    );
  };

  const members = listed.map((statement): ListedMember => {
    const { key, value: name, clauses, position } = statement;
    const output = clauses.get("in");
    const to = output === undefined ? (clauses.get("to") ?? name) : posix.relative(`/top/${home}`, `/top/${output}`);
    return {
      name,
      path: placeOf(clauses.get("at") ?? name),
      inline: clauses.has("at")
        ? undefined
        : declarations.find((each) => each.name === name && /^(page|web)$/.test(each.type)),
      external: key === "external" || (output !== undefined && to.startsWith("..")),
      to,
      breadcrumbs: parseBreadcrumbs(clauses.get("breadcrumbs") ?? ""),
      navigation: menuOf(statement),
      position,
    };
  });
  const unused = [...unusedPatterns(listed), ...unusedAmong(declarations)];
  return { file, folder, members, conventions: readConventions(declarations, diagnostics), unused };
}

function parseStatements(lines: readonly FileLine[], diagnostics: Diagnostic[]): Statement[] {
  const statements: Statement[] = [];
  const defaults = new Map<string, string>();
  const meaningful = lines.filter((line) => !isRemark(line) && !/^\s*(#|---\s*$)/.test(line.text));
  for (const [at, { text, position }] of meaningful.entries()) {
    const [key = "", value = ""] = parsePair(text) ?? [];
    const written = text.slice(text.indexOf(":") + 1).trim();
    const [opening = "", name = ""] = (key === "default" ? undefined : /^("[^"]*"|\S+)/.exec(written)) ?? [];
    const clauses = parseClauses(written.slice(opening.length));
    if (defaultKeys.includes(key)) defaults.set(key, value);
    else if (otherKeys.includes(key)) statements.push({ key, value, clauses: new Map(), position });
    else if (key === "default" && clauses && [...clauses.keys()].every((word) => defaultKeys.includes(word))) {
      for (const [word, setting] of clauses) defaults.set(word, setting);
    } else if (memberKeys.includes(key) && clauses && unquoted(name) !== "") {
      statements.push({ key, value: unquoted(name), clauses: new Map([...defaults, ...clauses]), position });
    } else if (key !== "title" && (key !== "" || at > 0 || text.includes('"'))) {
      const hint = 'a member is written as member: "name" at "path" to "path in the site"';
      diagnostics.push(error(`cannot make sense of "${text.trim().slice(0, 80)}" in the colony`, position, hint));
    }
  }
  return statements;
}

function parseClauses(text: string): Map<string, string> | undefined {
  const clauses = new Map<string, string>();
  let length = 0;
  for (const [clause, word = "", setting = ""] of text.matchAll(/\s*(\w+)\s*"([^"]*)"/gy)) {
    if (!clauseWords.includes(word.toLowerCase())) return undefined;
    clauses.set(word.toLowerCase(), setting);
    length += clause.length;
  }
  return length === text.length ? clauses : undefined;
}

/**
 * Inweb 7's paths start from wherever it was run, often the folder above the colony's. Their first part is then
 * the name that the colony's folder had there, which need not be the name it has now.
 */
function placer(
  folder: string,
  home: string,
  listed: readonly Statement[],
  files: SourceFiles,
): (path: string) => string {
  const own = home.split("/")[0];
  const fromHere = (path: string): string => resolve(folder, path);
  const fromAbove = (path: string): string => {
    const [first, ...rest] = path.split("/");
    return first === own ? resolve(folder, rest.join("/")) : resolve(folder, "..", path);
  };
  const oldPaths = listed.flatMap(({ clauses }) => (clauses.has("in") && clauses.get("at")) || []);
  const found = (place: (path: string) => string): number => oldPaths.filter((path) => files.stat(place(path))).length;
  return found(fromAbove) > found(fromHere) ? fromAbove : fromHere;
}

function unusedPatterns(listed: readonly Statement[]): Unused[] {
  return listed.flatMap(({ clauses, position }) => {
    const name = clauses.get("pattern");
    return name && !standardPatterns.includes(name.toLowerCase()) ? [{ what: `pattern "${name}"`, position }] : [];
  });
}
