// Reads the sentences of a `Conventions { }` block.
import { attempt } from "../../model/attempt.ts";
import type { Conventions, Delimiters } from "../../model/conventions.ts";
import { type Diagnostic, error, type Position, warning } from "../../model/diagnostic.ts";
import { type InwebDeclaration, isRemark } from "./declarations.ts";

const sentences = new Map<string, Conventions>([
  ["commentary uses markdown markup", { commentary: "markdown" }],
  ["commentary uses simplified markup", { commentary: "simplified" }],
  ["a summary under the title is read as the purpose", { purpose: "plain" }],
  ["an italicised summary under the title is read as the purpose", { purpose: "italic" }],
  ["a summary under the title is not read as the purpose", { purpose: "none" }],
  ["holon names can be abbreviated", { abbreviations: "uses" }],
  ["holon names can be abbreviated even at declarations", { abbreviations: "everywhere" }],
  ["holon names cannot be abbreviated", { abbreviations: "none" }],
  ["holon names can contain styling", { styledChunkNames: true }],
  ["holon names cannot contain styling", { styledChunkNames: false }],
  ["comments cannot contain styling", {}],
  ["holons are not named", { chunkDelimiters: false }],
  ["paragraph tags are not recognised", { tagDelimiters: false }],
  ["tex notation is used for mathematics", { maths: true }],
  ["tex notation is not used for mathematics", { maths: false }],
  ["footnotes are recognised", { footnotes: true }],
  ["footnotes are not recognised", { footnotes: false }],
  ["punctuation is typeset", { smartPunctuation: true }],
  ["punctuation is left as typed", { smartPunctuation: false }],
  ["paragraph numbers are visible", { paragraphNumbersVisible: true }],
  ["paragraph numbers are invisible", { paragraphNumbersVisible: false }],
  ["paragraphs are numbered sequentially", { sequentialParagraphs: true }],
  ["paragraphs are numbered hierarchically", { sequentialParagraphs: false }],
  ["paragraphs are not numbered sequentially", { sequentialParagraphs: false }],
  ["sections are numbered sequentially", { sequentialSections: true }],
  ["sections are not numbered sequentially", { sequentialSections: false }],
  ["metadata in strings are not recognised", { metadataDelimiters: false }],
  ["namespaces are enforced", { enforceNamespaces: true }],
  ["namespaces are unenforced", { enforceNamespaces: false }],
  ["whitespace lines opening holons are tangled", { keepOpeningBlankLines: true }],
  ["whitespace lines opening holons are not tangled", { keepOpeningBlankLines: false }],
  ["whitespace lines closing holons are tangled", { keepClosingBlankLines: true }],
  ["whitespace lines closing holons are not tangled", { keepClosingBlankLines: false }],
  ["named holons are not tangled with prefix or suffix", { chunkBrackets: false }],
  ["standard library #includes are tangled early in the program", { earlyIncludes: true }],
  ["standard library #includes are treated like any other code", { earlyIncludes: false }],
  ["typedefs are tangled early in the program", { earlyTypedefs: true }],
  ["typedefs are treated like any other code", { earlyTypedefs: false }],
  ["typedef structs are tangled early and reordered logically", { earlyStructs: true }],
  ["typedef structs are treated like any other code", { earlyStructs: false }],
  ["function predeclarations are tangled automatically", { predeclareFunctions: true }],
  ["functions are treated like any other code", { predeclareFunctions: false }],
]);

/** Sentences that go on `between LEFT and RIGHT`. */
const delimited = new Map<string, (delimiters: Delimiters) => Conventions>([
  ["holon names are written", (chunkDelimiters) => ({ chunkDelimiters })],
  ["paragraph tags are written", (tagDelimiters) => ({ tagDelimiters })],
  ["metadata in strings are written", (metadataDelimiters) => ({ metadataDelimiters })],
  ["named holons are tangled", (chunkBrackets) => ({ chunkBrackets })],
]);

const specials = new Map([
  ["<NEWLINE>", "\n"],
  ["<SPACE>", " "],
  ["<TAB>", "\t"],
  ["<NOTHING>", ""],
]);

const longestSentence = 1_000;

/** All the `Conventions` among the declarations, later sentences winning. */
export function readConventions(declarations: readonly InwebDeclaration[], diagnostics: Diagnostic[]): Conventions {
  const conventions: Conventions = {};
  for (const line of declarations.flatMap(({ type, body }) => (type === "conventions" ? body : []))) {
    if (isRemark(line)) continue;
    const sentence = line.text.trim().slice(0, longestSentence);
    const meaning =
      fixedSentence(sentence) ?? delimitedSentence(sentence) ?? labels(sentence, line.position, diagnostics);
    Object.assign(conventions, meaning);
    if (meaning) continue;
    const hint = /search box/i.test(sentence) ? "every page has a search box" : "it has no effect here";
    diagnostics.push(warning(`the convention "${sentence}" is not implemented`, line.position, hint));
  }
  return conventions;
}

/** In lower case, and with Inweb's word for a chunk. */
function plainWords(words: string): string {
  return words
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace("chunk", "holon")
    .replace(/iz(?=ed)/, "is");
}

function fixedSentence(sentence: string): Conventions | undefined {
  return sentences.get(plainWords(sentence).replace(/\.$/, ""));
}

function delimitedSentence(sentence: string): Conventions | undefined {
  const [, subject = "", ...written] = /^(.+?)\s+between\s+(\S.*?)\s+and\s+(\S.*)$/i.exec(sentence) ?? [];
  const [open = "", close = ""] = written.map((mark) =>
    mark.replace(/<[A-Z]+>/g, (word) => specials.get(word) ?? word),
  );
  const meaning = delimited.get(plainWords(subject))?.([open, close]);
  return meaning?.chunkBrackets || (open.trim() && close.trim()) ? meaning : undefined;
}

function labels(sentence: string, position: Position, diagnostics: Diagnostic[]): Conventions | undefined {
  const [, written, replacement] = /^labels match \/(.+?)\/(?: replacing with \/(.*)\/)?$/i.exec(sentence) ?? [];
  if (written === undefined) return undefined;
  const pattern = written.replace(/\\.|\[(?:\\.|[^\]\\])*\]|[{}^$|]/g, javaScriptToken);
  const fault = faultIn(pattern);
  if (fault) diagnostics.push(error(`cannot match labels with /${written}/`, position, fault));
  return fault ? {} : { labels: { pattern, replacement } };
}

/** Inweb's regular expressions have no braces, anchors or alternatives, so those marks stand for themselves. */
function javaScriptToken(token: string): string {
  if (token.length === 1) return `\\${token}`;
  return token.replace(/\\./g, (pair) => (pair === "\\q" ? '"' : pair === "\\r" ? "\\n" : pair));
}

function faultIn(pattern: string): string | undefined {
  const shape = pattern.replace(/\\.|\[(?:\\.|[^\]\\])*\]/g, "x");
  const repeats = shape.match(/[*+]/g)?.length ?? 0;
  if (/[*+?].*\)[*+]/.test(shape) || repeats > 4) return "it has so many repeats that matching might never end";
  if (attempt(() => new RegExp(pattern))) return undefined;
  return "check its brackets and repeats, and write \\ before a mark that stands for itself";
}
