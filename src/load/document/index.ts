// Reads one file of a web in its notation, as one page or several.

import type { Conventions } from "../../model/conventions.ts";
import { warning } from "../../model/diagnostic.ts";
import { nameIn } from "../../model/text.ts";
import type { Section } from "../../model/web.ts";
import { looksClassic, markupEvidence } from "../../notations/inweb/evidence.ts";
import type { Notation, Reading, Source } from "../../notations/reader.ts";
import type { LoadContext } from "../context.ts";
import { readAsConfigured } from "../projects/section.ts";
import { chooseNotation, findNotation, isInwebs, isMarkdownFile } from "./choose-notation.ts";
import type { SourceText, TextWithMetadata } from "./metadata-blocks.ts";
import { trackedLookup } from "./prose-inputs.ts";

export interface Document {
  readonly file: string;
  readonly notation: string;
  readonly language?: string;
  /** Those of the web. */
  readonly conventions: Conventions;
  readonly pages: readonly Reading[];
  readonly readFrom?: Section["readFrom"];
}

/** What a web says about how its files are to be read. */
export interface ReadOptions {
  /** The path of the web, and its folder. */
  readonly path: string;
  readonly folder: string;
  /** As the web or the command line spells it. */
  readonly notation: string | undefined;
  /** A contents file lists the sections, so each may be in any notation that its text shows. */
  readonly listed?: boolean;
  /** The other tool whose fences the web's Markdown has, if any. */
  readonly fenced?: Notation;
  readonly language: string | undefined;
  readonly conventions: Conventions;
  readonly alone?: boolean;
}

/** `whole` still has the metadata that `body` lacks, since other tools' readers deal with that themselves. */
export async function readDocument(
  whole: SourceText,
  body: TextWithMetadata,
  web: ReadOptions,
  context: LoadContext,
): Promise<Document> {
  const { file, text, firstLine, metadata } = body;
  const { language, conventions, alone = false, fenced } = web;
  const { cache, diagnostics } = context;
  const name = nameIn(web.folder, file);
  const declared = (alone ? undefined : findNotation(metadata.get("notation"))) ?? findNotation(web.notation);
  const source: Source = { file, text, firstLine, name, alone, language, conventions };
  const key = `${web.path} ${file} ${whole.firstLine}`;
  const readFrom = [whole.text, JSON.stringify([whole.firstLine, language, conventions, alone])];
  const inputs = { text: whole.text, setting: readFrom[1], declared, fenced };
  const { notation, fault } = cache.reuse(`notation ${key}`, inputs, () => chooseNotation(source, declared, web));
  if (fault) diagnostics.push(fault);
  if (!/\S/.test(whole.text)) diagnostics.push(warning("this section is empty", { file }));

  const own = notation.name === "inwebclassic" ? conventions : { ...conventions, commentary: "markdown" as const };
  const about = { file, notation: notation.name, language, conventions: own };
  if (!isInwebs(notation)) {
    const reading = await readAsConfigured(notation, { ...source, ...whole }, web.folder, context);
    return documentOf(key, about, reading, context);
  }
  const read = (): Document => ({ ...about, readFrom, pages: [notation.read({ ...source, conventions: own })] });
  return reported(cache.reuse(`document ${key}`, inputs, read), context);
}

/** Another tool's reading may depend on further files, so it is the reading that tells whether anything has changed. */
export async function documentOf(
  key: string,
  about: Omit<Document, "pages">,
  reading: Reading,
  context: LoadContext,
): Promise<Document> {
  const { options, cache } = context;
  const { lookup, version } = trackedLookup(about.file, context);
  const asText = cache.isOn && JSON.stringify([about, reading, [...(reading.metadata ?? [])], options.codeOnly]);
  const read = async (): Promise<Document> => ({
    ...about,
    pages: options.codeOnly ? [reading] : await (await import("./split-pages.ts")).toPages(reading, lookup),
  });
  return reported(await cache.reuse(`pages ${key}`, { reading: asText, version }, read), context);
}

function reported(document: Document, { diagnostics }: LoadContext): Document {
  for (const diagnostic of document.pages[0]?.diagnostics ?? []) diagnostics.push(diagnostic);
  return document;
}

const enoughEvidence = 100;

/** Settles which markup the commentary of a web's classic sections is in, unless a convention has. */
export function withCommentary(
  conventions: Conventions,
  texts: readonly SourceText[],
  { cache }: LoadContext,
): Conventions {
  if (conventions.commentary) return conventions;
  let evidence = 0;
  for (const { file, text, firstLine } of texts) {
    if (Math.abs(evidence) >= enoughEvidence) break;
    if (isMarkdownFile(file) || !looksClassic(text)) continue;
    evidence += cache.reuse(`evidence ${file} ${firstLine}`, { text }, () => markupEvidence(text));
  }
  return { ...conventions, commentary: evidence > 0 ? "simplified" : "markdown" };
}
