// Inweb's classic notation, in all three generations: `@` opens a paragraph and `=` its code.
import type { Conventions } from "../../model/conventions.ts";
import { splitLines } from "../common/fences.ts";
import type { Reading, Source } from "../reader.ts";
import { ClassicBody } from "./classic-body.ts";
import { classicConventions, rulesFor } from "./defaults.ts";
import { isEmptyLine } from "./drafts.ts";
import { isVersionOne, markupEvidence } from "./evidence.ts";
import { finishParagraphs } from "./finish.ts";
import { SimplifiedMarkup } from "./simplified.ts";

export function readClassic(source: Source): Reading {
  const commentary = source.conventions.commentary ?? (markupEvidence(source.text) > 0 ? "simplified" : "markdown");
  const own: Conventions = { ...classicConventions, commentary, styledChunkNames: commentary === "markdown" };
  const conventions = { ...own, ...source.conventions };
  const versionOne = isVersionOne(source.text);
  const markup =
    commentary === "simplified" ? new SimplifiedMarkup(conventions.simplifiedMarks, versionOne) : undefined;

  const lines = splitLines(source.text);
  const first = lines.findIndex((line) => !isEmptyLine(line));
  const head = titleLine(lines[first]?.trim() ?? "", isEmptyLine(lines[first + 1]));
  const body = new ClassicBody({ ...source, conventions }, markup, versionOne);
  body.read(lines, head ? first + 1 : 0);
  const { drafts, purpose, diagnostics } = body.finish();

  const paragraphs = finishParagraphs(drafts, conventions, diagnostics);
  return { ...head, purpose, rules: rulesFor(conventions), conventions: own, paragraphs, diagnostics };
}

/** `[Namespace::] 2/abbr: Title.`, of which only the title is needed. */
function titleLine(line: string, standsAlone: boolean): Pick<Reading, "title" | "namespace" | "metadata"> | undefined {
  if (line === "" || /^[@=]/.test(line) || !(line.endsWith(".") || standsAlone)) return undefined;
  const [prefix = "", namespace, abbreviation] = /^(?:\[(\S+)\] +)?(?:\(?(\w+\/[\w-]+)\)?: +)?/.exec(line) ?? [];
  const title = line.slice(prefix.length).replace(/\.$/, "").replace(/^# +/, "");
  return { title, namespace, metadata: new Map(abbreviation ? [["abbreviation", abbreviation]] : []) };
}
