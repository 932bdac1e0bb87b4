// Finds what was probably meant differently, where it takes the whole web to tell.
import { languageId, languageOfFile } from "../../languages/index.ts";
import { type Diagnostic, warning } from "../../model/diagnostic.ts";
import { piecesOf } from "../definitions.ts";
import type { Piece } from "../linked.ts";
import { quoted } from "../names.ts";
import type { Survey } from "./survey.ts";

/** `{{name}}` as formatters leave it: with space between the braces, and perhaps as a statement. */
const brokenUse = /\{\s{1,200}\{\s{0,200}(?<name>[^\s{};][^{};\n]{0,200}?)[;,]?\s{0,200}\}[;,]?\s{0,200}\}/g;

export function findNearMisses(survey: Survey): Diagnostic[] {
  const pieces = [...survey.sections]
    .filter(({ conventions }) => (conventions.chunkDelimiters || [])[0] === "{{")
    .flatMap(piecesOf);
  return [...pieces.flatMap((piece) => brokenUses(piece, survey)), ...strayExamples(pieces, survey)];
}

function brokenUses({ chunk, section }: Piece, survey: Survey): Diagnostic[] {
  if (chunk.verbatim) return [];
  const text = chunk.lines.map((line) => line.text).join("\n");
  let [index, lineEnd] = [-1, -1];
  return [...text.matchAll(brokenUse)].flatMap((match) => {
    const name = match.groups?.name ?? "";
    if (!survey.definitions().names.find(name, section)) return [];
    while (lineEnd < match.index) lineEnd += (chunk.lines[++index]?.text.length ?? 0) + 1;
    const message = `this looks like a use of ${quoted(name)} that a formatter has broken up, and it is left as text`;
    const hint = `write {{${name}}} again, and keep the formatter off this file; or mark the chunk (verbatim)`;
    return warning(message, { file: chunk.position.file, line: chunk.lines[index]?.line }, hint);
  });
}

/** A header is no program: it goes with one. */
const isHeader = (path: string): boolean => /\.(?:h|hh|hpp|d\.ts|mli|pyi)$/.test(path);

/** Indented blocks make a program of their own, beside a fenced one in the same language that they have nothing to do with. */
function strayExamples(pieces: readonly Piece[], survey: Survey): Diagnostic[] {
  const indented = pieces.filter(({ chunk }) => chunk.indented);
  const isPartOfProgram = ({ chunk }: Piece): boolean =>
    chunk.name !== undefined || chunk.lines.some(({ uses }) => uses?.some((use) => !survey.text.has(use)));
  if (indented.some(isPartOfProgram)) return [];
  const fenced = new Set(
    pieces.flatMap(({ chunk: { target, language } }) =>
      target && !isHeader(target.path) ? languageId(language ?? languageOfFile(target.path)?.id) : [],
    ),
  );
  return indented
    .filter(
      ({ section }) =>
        section.target &&
        (section.language === undefined || fenced.has(languageId(section.language))) &&
        fenced.size > 0,
    )
    .map(({ chunk, section }) => {
      const message = `this indented block is tangled into ${section.target?.path}, though every other chunk is fenced`;
      return warning(message, chunk.position, "put an example in a fence with no name above it; give code a name");
    });
}
