// Finds what commentary includes: a file, a chunk or a tangled file. Code is tangled afresh, never read from the disk.
import { dirname, resolve } from "node:path";
import type { Definition, LinkedWeb, Place, Target } from "../link/linked.ts";
import { quoted } from "../link/names.ts";
import { nearestName } from "../link/scope.ts";
import { memoize, remember } from "../model/collections.ts";
import { asWarning, type Diagnostic, type Position, warning } from "../model/diagnostic.ts";
import type { RunResults } from "../model/run.ts";
import { folded } from "../model/text.ts";
import type { Section } from "../model/web.ts";
import { tangleChunk, tangleWeb } from "../tangle/index.ts";
import type { TangledFile } from "../tangle/tangled.ts";
import type { Quotation, WantedQuotation } from "./commentary/host.ts";
import type { Surroundings } from "./context.ts";
import { findAmong, topsOfSite } from "./web-files.ts";

/** Where a quotation is made. */
export interface Quoting {
  /** The webs to quote from. Given a file, it may leave out those that are not tangled to it. */
  webs(file?: string): readonly LinkedWeb[];
  readonly linked: LinkedWeb;
  readonly section?: Section;
  readonly surroundings: Surroundings;
  readonly results: RunResults;
  readonly diagnostics: Diagnostic[];
}

interface Code {
  readonly linked: LinkedWeb;
  readonly name: string;
  readonly root: Definition | Target;
}

type Found = Quotation & { readonly place?: Place };

export function findQuotation(from: Quoting, { kind, name }: WantedQuotation, at: Position): Found | undefined {
  if (kind === "appended") return quoteAppended(from);
  if (kind === "file" || kind === "root") return quoteFile(from, { kind, name }, at);
  const code = findCode(from, kind, name, at);
  return code && quoteCode(from, code, at);
}

function quoteAppended(from: Quoting): Found | undefined {
  const { snippets, path: file } = from.linked.web;
  const texts = snippets?.appended.flatMap((name) => quoteFile(from, { kind: "root", name }, { file })?.text ?? []);
  return texts?.length ? { file, text: texts.join("\n\n") } : undefined;
}

function quoteFile(from: Quoting, { kind, name }: WantedQuotation, at: Position): Found | undefined {
  const { surroundings, diagnostics } = from;
  const { web } = from.linked;
  if (/^[a-z]+:\/\//i.test(name)) {
    diagnostics.push(warning(`"${name}" is not included, since a build fetches nothing`, at, "keep a copy in the web"));
    return undefined;
  }
  const tops = kind === "root" ? [...(web.snippets?.folders ?? []), ...topsOfSite(surroundings, web, at.file)] : [];
  const places = [...new Set([...tops, dirname(at.file)])].map((folder) => resolve(folder, name));
  const target = targetsOf(from.webs(places[0])).find(
    (each) => resolve(each.linked.web.tangleFolder, each.name) === places[0],
  );
  if (target) {
    const found = quoteCode(from, target, at);
    return found && { ...found, title: undefined };
  }
  const file = findAmong(surroundings, web, places, { name, folder: "", at }, diagnostics)?.path;
  const faults: Diagnostic[] = [];
  const text = file && surroundings.read(file, faults, at);
  // The rest of the page is still worth having.
  for (const fault of faults) diagnostics.push(asWarning(fault));
  return file === undefined || text === undefined ? undefined : { file, text };
}

export function targetPathsOf({ web, targets }: LinkedWeb): string[] {
  return targets.map(({ file }) => resolve(web.tangleFolder, file.path));
}

function targetsOf(webs: readonly LinkedWeb[]): Code[] {
  return webs.flatMap((linked) => linked.targets.map((root) => ({ linked, name: root.file.path, root })));
}

function chunksOf(webs: readonly LinkedWeb[]): Code[] {
  // The members of a colony share their modules' chunks.
  const all = webs.flatMap((linked) => linked.definitions.map((root) => ({ linked, name: root.name ?? "", root })));
  return [...new Map(all.map((code) => [code.root.pieces[0].chunk, code])).values()].filter(({ name }) => name);
}

const placeOf = ({ root }: Code): Place | undefined => ("pieces" in root ? root : root.roots[0])?.pieces[0];

/** The nearest that has this name. The title of its section or its web, and a colon, may stand before the name. */
function findCode(from: Quoting, kind: "chunk" | "tangled", name: string, at: Position): Code | undefined {
  const { linked, section } = from;
  const own = kind === "chunk" && section && linked.find(name, section);
  if (own) return { linked, name: own.name ?? name, root: own };
  const all = kind === "chunk" ? chunksOf(from.webs()) : targetsOf(from.webs());
  const homesOf = (code: Code): string[] => [placeOf(code)?.section.title ?? "", code.linked.web.title];
  const named = all.filter(
    (code) => code.name === name || homesOf(code).some((home) => folded(`${home}: ${code.name}`) === folded(name)),
  );
  const near = named.filter((code) => code.linked === linked);
  const [found, another] = near.length > 0 ? near : named;
  if (found && !another) return found;

  const noun = kind === "chunk" ? "chunk" : "tangled file";
  const nearest = nearestName(name, new Set(all.map((code) => code.name)));
  const home = found && homesOf(found)[found.linked === another?.linked ? 0 : 1];
  from.diagnostics.push(
    found
      ? warning(`more than one ${noun} is named ${quoted(name)}`, at, `say which, as in ${quoted(`${home}: ${name}`)}`)
      : warning(`there is no ${noun} ${quoted(name)} to quote`, at, nearest && `did you mean ${quoted(nearest)}?`),
  );
  return undefined;
}

/** A line directive that we added, or one of Entangled's marks. */
function isBookkeeping(text: string, hasOrigin: boolean): boolean {
  return /^\s*\S{1,4} ~\/~ (?:begin|end)\b/.test(text) || (!hasOrigin && /^(?:#|\/\/) ?line /.test(text));
}

const tangled = memoize((_: RunResults) => new WeakMap<Code["root"], readonly TangledFile[]>());

function quoteCode({ results, diagnostics }: Quoting, code: Code, at: Position): Found | undefined {
  const { linked, name, root } = code;
  const options = { values: results.values };
  const [file] = remember(
    tangled(results),
    root,
    () =>
      ("pieces" in root ? tangleChunk(linked, root, options) : tangleWeb({ ...linked, targets: [root] }, options))
        .files,
  );
  const place = placeOf(code);
  if (!file) {
    diagnostics.push(warning(`${quoted(name)} cannot be tangled, so it is not quoted`, at, "weave tangle says why"));
    return undefined;
  }
  const { texts } = file.lines;
  const unshown = texts.flatMap((text, index) =>
    isBookkeeping(text, file.lines.originAt(index) !== undefined) ? index + 1 : [],
  );
  const text = texts.map((line) => `${line}\n`).join("");
  return { text, file: place?.section.file ?? at.file, language: file.target.language, title: name, unshown, place };
}
