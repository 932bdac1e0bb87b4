// The line that opens a named chunk: `{{name}} (options) =`, with `+=` for a continuation or `:=` for a new version.
import { languageOfFile } from "../../languages/index.ts";
import { type Chunk, phases, type TargetFile } from "../../model/chunk.ts";
import type { Conventions } from "../../model/conventions.ts";
import { type Diagnostic, error, type LinePosition } from "../../model/diagnostic.ts";
import { oneLine } from "../../model/text.ts";
import type { DraftChunk } from "./drafts.ts";

export interface Header {
  readonly name: string;
  readonly options?: string;
  readonly sign: "=" | "+=" | ":=";
}

/** Names match whatever their spacing, and however their accents are encoded. */
export function chunkName(written: string): string {
  return /[^ -~]| {2}/.test(written) ? oneLine(written).normalize() : written.trim();
}

export function parseHeader(line: string, { chunkDelimiters }: Conventions): Header | undefined {
  if (!chunkDelimiters || !line.startsWith(chunkDelimiters[0])) return undefined;
  const [open, close] = chunkDelimiters;
  const end = line.indexOf(close, open.length);
  const rest = line.slice(end + close.length).trim();
  if (end < 0 || !rest.endsWith("=")) return undefined;
  const sign = rest.endsWith("+=") ? "+=" : rest.endsWith(":=") ? ":=" : "=";
  const middle = rest.slice(0, -sign.length).trimEnd();
  if (middle !== "" && !(middle.startsWith("(") && middle.endsWith(")"))) return undefined;
  return { name: chunkName(line.slice(open.length, end)), options: middle.slice(1, -1).trim() || undefined, sign };
}

export function namedChunk(
  { name: written, options, sign }: Header,
  position: LinePosition,
  conventions: Conventions,
  diagnostics: Diagnostic[],
): DraftChunk {
  if (written === "" && !/\btangled to /i.test(options ?? ""))
    diagnostics.push(error("this chunk's name is empty", position, "say what the code does"));
  const definition = conventions.abbreviations === "everywhere" ? "append" : "define";
  let chunk: DraftChunk = {
    name: written,
    position,
    mode: ({ "=": definition, "+=": "continue", ":=": "revise" } as const)[sign],
    scope: "document",
    lines: [],
  };
  const ofFile: string[] = [];
  for (const option of splitOptions(options)) {
    const effect = effectOf(option, chunk);
    if (effect) chunk = { ...chunk, ...effect };
    if (fileOptions.has(option.toLowerCase())) ofFile.push(option.toLowerCase());
    else if (!effect) diagnostics.push(error(`unknown chunk option "${option}"`, position, optionsHint));
  }
  chunk = withFileAndName(chunk, written);
  for (const option of ofFile) {
    const hint = `add tangled to FILE${option === "crlf" ? ", or set end_of_line in an .editorconfig" : ""}`;
    if (chunk.target) chunk = { ...chunk, target: { ...chunk.target, ...fileOptions.get(option) } };
    else diagnostics.push(error(`only a chunk that is a file can have the option ${option}`, position, hint));
  }
  return chunk;
}

const fileOptions = new Map<string, Partial<TargetFile>>([
  ["crlf", { crlf: true }],
  ["lf", { exact: true }],
  ["cr", { exact: true }],
  ["exact", { exact: true }],
  ["no final newline", { noFinalNewline: true }],
]);

export const lineBreaks = new Map(Object.entries({ lf: "\n", crlf: "\r\n", cr: "\r" }));

/** Either can be left out where the other says it. */
function withFileAndName(chunk: DraftChunk, written: string): DraftChunk {
  if (chunk.target) return written === "" ? { ...chunk, name: chunk.target.path } : chunk;
  const path = unquoted(written);
  return isFileName(path) && !chunk.phase ? { ...chunk, target: { path, onlyIfUnused: true } } : chunk;
}

/** A chunk that is named like a file, and that no other uses, is that file. */
function isFileName(name: string): boolean {
  return /^[^\s*?"<>|]{1,255}$/.test(name) && (languageOfFile(name) !== undefined || /\/.*\.\w+$|^\.\w+$/.test(name));
}

const optionsHint =
  "the options are: webwide, tangled to FILE, exact, crlf, lf, cr, no final newline, tangled [very] early, tangled [very] late, verbatim, diff, run, markup, command";

/** A file's name may itself hold "and" or a comma, so after `tangled to` only a known option ends it. */
function splitOptions(options: string | undefined): string[] {
  const parts = options?.split(/(, ?| and )/) ?? [];
  const split: string[] = [];
  for (let at = 0; at < parts.length; at += 2) {
    const part = parts[at] ?? "";
    const isOption =
      /^\s*(webwide|verbatim|diff|exact|crlf|lf|cr|no final newline|run|markup|command|tangled .*)\s*$/i.test(part);
    if (!isOption && /^tangled to /i.test(split.at(-1) ?? "")) split.push(`${split.pop()}${parts[at - 1]}${part}`);
    else split.push(part.trim());
  }
  return split;
}

function effectOf(option: string, { run }: Chunk): Partial<DraftChunk> | undefined {
  const words = option.toLowerCase();
  if (words === "webwide") return { scope: "web" };
  if (words === "diff") return { language: "diff" };
  if (lineBreaks.has(words)) return { lineBreak: lineBreaks.get(words) };
  if (words === "verbatim") return { verbatim: true };
  if (words === "run") return { run: { shown: true, options: { ...run?.options } } };
  if (words === "markup") return { run: { shown: true, options: { ...run?.options, markup: "true" } } };
  if (words === "command") return { run: { shown: run?.shown ?? false, options: { ...run?.options, menu: "true" } } };
  if (words.startsWith("tangled to ")) return { target: { path: unquoted(option.slice("tangled to ".length).trim()) } };
  const phase = phases.find((name) => name !== "normal" && words === `tangled ${name}`);
  return phase && { phase };
}

export function unquoted(text: string): string {
  return /^(".*"|'.*'|`[^`]*`)$/.test(text) ? text.slice(1, -1) : text;
}
