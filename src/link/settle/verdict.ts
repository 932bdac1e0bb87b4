// Decides whether one pair of braces is a use, and says so wherever the author may have meant the other thing.

import { type Language, languageOfFile } from "../../languages/index.ts";
import type { LexicalContext } from "../../languages/spans.ts";
import { type CodeLine, forcedUse } from "../../model/chunk.ts";
import { type Diagnostic, warning } from "../../model/diagnostic.ts";
import type { OpenDefinition } from "../definitions.ts";
import type { Piece } from "../linked.ts";
import { type Names, quoted } from "../names.ts";
import { type Edge, positionOfUse, waysToKeepText } from "../uses.ts";

export interface Verdict {
  readonly isUse: boolean;
  readonly warning?: Diagnostic;
}

type Site = Omit<Edge, "to">;

const use: Verdict = { isUse: true };
const text: Verdict = { isUse: false };

/** Any short word is a slip or two away from any other. */
const shortestMisspeltName = 6;

/** `context` and `names` may be costly, so they are asked for only if they matter. */
export function judge(
  site: Site,
  language: Language,
  context: () => LexicalContext,
  names: () => Names<OpenDefinition>,
): Verdict {
  const { name, looksLike } = site.use;
  const isVisible = (): boolean => names().find(name, site.from.section) !== undefined;
  if (looksLike === undefined) return use;
  if (looksLike === "code" && !isVisible()) return asMisspelling(site, names());

  const { kind, form } = context();
  if (kind === "code" || form === "document") {
    if (form === "document" && !isVisible()) return asMisspelling(site, names());
    return areOwnBraces(site, language) && isVisible()
      ? doubtful(site, true, "expanded, though such braces are also the language's own")
      : use;
  }
  if (!isVisible()) return text;
  if (kind !== "unknown") return doubtful(site, false, `left as text, because it is in a ${kind}`);
  return doubtful(site, false, "left as text, because weave cannot tell whether it is in a string or a comment");
}

function areOwnBraces({ from, line, use: { start, end } }: Site, { ownBraces }: Language): boolean {
  if (!line.text.startsWith("{{", start)) return false;
  const written = line.text.slice(Math.max(0, start - 2), end);
  const ofFile = from.chunk.target && languageOfFile(from.chunk.target.path)?.ownBraces;
  return line.text[start - 1] === "$" || [ownBraces, ofFile].some((pattern) => pattern?.test(written));
}

function doubtful(site: Site, isUse: boolean, outcome: string): Verdict {
  const [open = "", close = ""] = site.from.section.conventions.chunkDelimiters || [];
  const { name } = site.use;
  const hint = `write ${open}${forcedUse} ${name}${close} to expand it; ${waysToKeepText(open)}`;
  return {
    isUse,
    warning: warning(`${open}${name}${close} names a chunk and is ${outcome}`, positionOfUse(site), hint),
  };
}

/** Braces that name no chunk are text, unless they very nearly name one. */
function asMisspelling(site: Site, names: Names<OpenDefinition>): Verdict {
  const { name } = site.use;
  const { section } = site.from;
  const advice = name.length >= shortestMisspeltName && /^[\p{L}\d\s'_-]+$/u.test(name) && names.advice(name, section);
  if (!advice) return text;
  const [open = ""] = section.conventions.chunkDelimiters || [];
  const message = `there is no chunk ${quoted(name)}, so this is left as text`;
  return { isUse: false, warning: warning(message, positionOfUse(site), `${advice}\n${waysToKeepText(open)}`) };
}

/** In a string or comment, before what could be no name, a backslash is as likely to be the program's own. */
export function needlessEscape(
  { chunk }: Piece,
  { line, text }: CodeLine,
  at: number,
  context: () => LexicalContext,
): Diagnostic | undefined {
  const isNoName = /^\{\{\s*[.#/^$\d]/.test(text.slice(at, at + 80)) && text[at - 1] !== "\\";
  if (!isNoName || !["string", "comment"].includes(context().kind) || context().form === "document") return undefined;
  const hint = "these braces need none, so remove it; to keep it, mark the chunk (verbatim)";
  return warning("the backslash before {{ is not tangled", { file: chunk.position.file, line }, hint);
}
