// Writes one section: its numbered paragraphs, their code, and what that code printed.

import { languageId } from "../../languages/index.ts";
import type { Piece } from "../../link/linked.ts";
import { listingOfConstants } from "../../link/listing.ts";
import { pieceInForce } from "../../link/steps.ts";
import type { CodeLine, Hunk } from "../../model/chunk.ts";
import type { LinePosition } from "../../model/diagnostic.ts";
import type { RunOutput } from "../../model/run.ts";
import type { Paragraph } from "../../model/web.ts";
import { splitHeading } from "../../prose/attribute-lists.ts";
import { plainName } from "../../site/commentary/chunk-names.ts";
import { SectionProse } from "./commentary.ts";
import { type Format, joinBlocks } from "./format.ts";
import { anchorOfPlace, type Setting } from "./job.ts";

/** A chunk that is used in more places than this says how many, and not which. */
const mostUsesListed = 12;

export function writeSection(setting: Setting): string {
  const { job, section } = setting;
  const prose = new SectionProse(setting);
  const purpose = section.purpose ? job.format.emphasis("em", prose.phrase(section.purpose)) : "";
  return joinBlocks([purpose, ...section.paragraphs.map((paragraph) => writeParagraph(setting, prose, paragraph))]);
}

function writeParagraph(setting: Setting, prose: SectionProse, paragraph: Paragraph): string {
  const { job, linked, section, level } = setting;
  const { format } = job;
  const { heading, headingDepth = 0, commentary, chunk, labels = [] } = paragraph;
  const place = { section, paragraph };
  if (heading) prose.level = level + 1 + headingDepth;
  const title = heading ? format.heading(prose.phrase(splitHeading(heading).text), prose.level) : "";
  const constants = listingOfConstants(paragraph).text;
  const outputs = (chunk && job.results.outputs.get(chunk)) ?? [];
  const showsCode = chunk && !chunk.hidden && !outputs.some(({ kind }) => kind === "session");
  const code = [
    constants && format.listing(constants, languageId(section.language)),
    showsCode ? writeChunk(setting, prose, { ...place, chunk }) : "",
    ...outputs.map((output) => writeOutput(setting, prose, output, paragraph.position)),
  ];

  const isNumbered = section.conventions.paragraphNumbersVisible !== false && (commentary || code.some(Boolean));
  const anchor = labels.length > 0 ? format.anchor(anchorOfPlace(job, place) ?? "") : "";
  const lead = anchor + (isNumbered ? format.emphasis("strong", `§${linked.numberOf(place)}.`) : "");
  return joinBlocks([title, commentary ? prose.blocks(commentary, lead) : lead, ...code]);
}

function writeChunk(setting: Setting, prose: SectionProse, piece: Piece): string {
  const { job, linked } = setting;
  const { format } = job;
  const { lines, target, mode, patch } = piece.chunk;
  const { name, pieces: [first] = [piece], usedIn = [] } = linked.definitionOf.get(piece.chunk) ?? {};
  const isFirst = first.paragraph === piece.paragraph || mode === "replace";
  const sign = mode === "revise" ? ":≡" : isFirst ? "≡" : "+≡";
  const header = name === undefined ? "" : `${prose.bracketed(name, linked.numberOf(first))} ${sign}`;
  const file = target && target.path !== name && usedIn.length === 0 ? `Tangled to ${target.path}.` : "";
  const remarks = isFirst ? joinBlocks([file, usage(setting, usedIn)], " ") : "";
  return joinBlocks([
    header,
    patch
      ? format.listing(asDiff(setting, piece, patch), "diff")
      : format.listing(lines.map((line) => withUsesNamed(setting, piece, line)).join("\n"), linked.languageOf(piece)),
    remarks && format.emphasis("em", format.text(remarks)),
  ]);
}

function asDiff(setting: Setting, piece: Piece, patch: readonly Hunk[]): string {
  const signs = { kept: " ", added: "+", removed: "-" };
  const hunks = patch.map(({ lines }) =>
    lines.map(({ change, code }) => signs[change] + withUsesNamed(setting, piece, code)),
  );
  return hunks.map((lines) => lines.join("\n")).join("\n@@\n");
}

function usage({ linked, section }: Setting, users: readonly Piece[]): string {
  if (users.length > mostUsesListed) return `Used in ${users.length} places.`;
  const places = users.map(
    (user) => `§${linked.numberOf(user)}${user.section === section ? "" : ` of ${user.section.title}`}`,
  );
  return places.length === 0 ? "" : `Used in ${places.join(", ")}.`;
}

/** A use with arguments stays as it was written, since they are part of the code. */
function withUsesNamed({ linked, section }: Setting, user: Piece, { text, uses = [] }: CodeLine): string {
  let written = "";
  let copied = 0;
  for (const use of uses) {
    const definition = linked.used.get(use);
    if (use.start < copied) continue;
    const isPlain = !use.call || (use.call.arguments.length === 0 && !use.call.runs);
    const named =
      definition &&
      isPlain &&
      `⟨${plainName(definition.name ?? "", section.conventions)} §${linked.numberOf(pieceInForce(linked, definition, user))}⟩`;
    written += text.slice(copied, use.start) + (named || text.slice(use.start, use.end));
    copied = use.end;
  }
  return written + text.slice(copied);
}

function writeOutput({ job }: Setting, prose: SectionProse, output: RunOutput, position: LinePosition): string {
  const { format, figureFolder } = job;
  switch (output.kind) {
    case "text":
    case "session":
      return format.listing(output.text.trimEnd(), "text");
    case "markup":
      return prose.blocks({ markup: "markdown", text: output.markdown, position });
    case "table":
      return joinBlocks([writeTable(format, output), caption(format, output.caption)]);
    case "figure": {
      const address = figureFolder === undefined ? undefined : `${figureFolder}/${output.name}`;
      return joinBlocks([
        format.picture({ description: "Figure", address, drawn: output }),
        caption(format, output.caption),
      ]);
    }
  }
}

function caption(format: Format, text = ""): string {
  return text.trim() && format.emphasis("em", format.text(text.trim()));
}

function writeTable(format: Format, table: Extract<RunOutput, { kind: "table" }>): string {
  const { columnLabels = [], rowLabels, rows } = table;
  const corner = rowLabels && columnLabels.length <= (rows[0]?.length ?? 0) ? [""] : [];
  const body = rows.map((row, at) => (rowLabels ? [rowLabels[at] ?? "", ...row] : row));
  return format.table(
    [[...corner, ...columnLabels], ...body].map((row) => row.map(format.text)),
    [],
  );
}
