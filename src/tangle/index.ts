// Tangles the targets of a web.

import { isCLike, languageNamed } from "../languages/index.ts";
import type { Definition, LinkedWeb, Target } from "../link/linked.ts";
import { quoted } from "../link/names.ts";
import { type Diagnostic, hasErrors, type Position } from "../model/diagnostic.ts";
import { isScript, type OutputFile } from "../model/output.ts";
import { type Rules, usualRules } from "../model/rules.ts";
import { switchIn } from "../model/switches.ts";
import { Budget } from "./budget.ts";
import { settleTarget } from "./calls/index.ts";
import { expandTarget } from "./expander.ts";
import { syntaxFileOf } from "./features/inc/preform/index.ts";
import { tangleWithFeatures } from "./features/index.ts";
import { withLineDirectives } from "./line-directives.ts";
import { TangledLines } from "./lines.ts";
import { withMacros } from "./macros.ts";
import { Sizes } from "./size.ts";
import { splitHeader } from "./split-header.ts";
import type { TangledFile, TangleJob, TangleOptions, Tangling } from "./tangled.ts";
import { expandTabs } from "./white-space.ts";

/** The web must have linked without errors. Call this and `tangleChunk` within `withGrammars`. */
export function tangleWeb(linked: LinkedWeb, options: TangleOptions = {}): Tangling {
  return tangleTargets(linked, options, false);
}

/** Tangles any one chunk. */
export function tangleChunk(linked: LinkedWeb, root: Definition, options: TangleOptions = {}): Tangling {
  return tangleTargets(rootedAt(linked, root), options, true);
}

/** The web as it would be if this chunk were its only target. */
export function rootedAt(linked: LinkedWeb, root: Definition): LinkedWeb {
  const language = linked.languageOf(root.pieces[0]);
  return { ...linked, targets: [{ file: { path: root.name ?? "" }, language, roots: [root], sections: [] }] };
}

export function mayNeedGrammar({ targets, definitions }: LinkedWeb): boolean {
  const ofChunks = definitions.flatMap(({ pieces }) => pieces.flatMap(({ chunk }) => chunk.language ?? []));
  return [...targets.map(({ language }) => language), ...ofChunks].some((name) => !languageNamed(name).literals);
}

function tangleTargets(linked: LinkedWeb, options: TangleOptions, isFragment: boolean): Tangling {
  const budget = new Budget();
  const sizes = new Sizes(linked);
  const jobs: TangleJob[] = [];
  const files: TangledFile[] = [];
  for (const named of linked.targets) {
    const asked: TangleJob = { linked, target: named, options, isFragment, budget, diagnostics: [] };
    jobs.push(asked);
    const target = settleTarget(asked);
    if (!target && !budget.exceeded) continue;
    const job = { ...asked, target: target ?? named };
    const { steps, characters } = sizes.of(job.target.roots);
    budget.foresee(steps, characters);
    const lines = budget.exceeded ? new TangledLines() : linesOf(job);
    if (budget.exceeded) {
      job.diagnostics.push(budget.refusal(quoted(named.file.path), positionOf(named)));
      break;
    }
    if (hasErrors(job.diagnostics) && !options.despiteErrors) continue;
    files.push(...filesOf(job, lines));
    const syntax = syntaxFileOf(job);
    if (syntax) files.push(syntax);
  }
  return { files, diagnostics: jobs.flatMap((job): Diagnostic[] => job.diagnostics) };
}

function rulesOf({ roots, sections }: Target): Rules {
  const own = [...roots.map(({ pieces }) => pieces[0].section), ...sections];
  return (own.find(({ rules }) => rules.languageFeatures) ?? own[0])?.rules ?? usualRules;
}

/** A file that is made of extracts is copied just as the commentary shows it. */
function isExtracts({ roots, sections }: Target): boolean {
  return sections.length === 0 && roots.every(({ pieces: [{ paragraph, chunk }] }) => paragraph.chunk !== chunk);
}

function positionOf({ roots }: Target): Position | undefined {
  return roots[0]?.pieces[0].chunk.position;
}

function linesOf(job: TangleJob): TangledLines {
  const rules = rulesOf(job.target);
  if (rules.languageFeatures && !isExtracts(job.target)) return tangleWithFeatures(job);
  const { lines } = expandTarget(job);
  // Where the use of an empty chunk leaves its line behind, so does an empty root.
  if (lines.length === 0 && rules.emptyUse === "keep-line") lines.push("");
  return rules.macros ? withMacros(lines, job) : lines;
}

function filesOf({ linked, target, options, isFragment }: TangleJob, lines: TangledLines): TangledFile[] {
  const width = options.expandTabs;
  if (width) for (const [index, text] of lines.texts.entries()) lines.texts[index] = expandTabs(text, width);
  const file = { linked, target, path: target.file.path, lines, crlf: asksForCrlf(target) };
  if (target.file.exact && !options.lineDirectives) return [file];
  const files = options.splitHeader && !isFragment ? splitHeader(file) : [file];
  const isUsual = !isFragment && isCLike(target.language) && rulesOf(target).languageFeatures;
  const wantsDirectives =
    options.lineDirectives ?? switchIn(linked.web.metadata, "line directives") ?? target.file.lineDirectives ?? isUsual;
  return wantsDirectives ? files.map((each) => ({ ...each, lines: withLineDirectives(each) })) : files;
}

/** Any of the chunks that name the file may ask. */
function asksForCrlf({ roots, file }: Target): boolean {
  return roots.some(({ pieces }) => pieces.some(({ chunk: { target } }) => target?.crlf && target.path === file.path));
}

/** For a file whose project prefers CRLF. A script would not run with it. */
export function withCrlf(file: TangledFile): TangledFile {
  return isScript(file.lines.texts[0] ?? "") ? file : { ...file, crlf: true };
}

export function textOf(file: TangledFile): string {
  return textBetween(file, 0, file.lines.length);
}

function textBetween({ lines, target, crlf }: TangledFile, start: number, end: number): string {
  const pieces = target.file.exact ? target.roots.flatMap((root) => root.pieces) : undefined;
  const usual = pieces ? (pieces[0]?.chunk.lineBreak ?? "\n") : crlf ? "\r\n" : "\n";
  const isMixed = pieces?.some(({ chunk: { lineBreak = usual } }) => lineBreak !== usual);
  const breakAfter = (line: number): string => {
    if (line === lines.length - 1 && target.file.noFinalNewline) return "";
    let expansion = isMixed ? lines.originAt(line)?.expansion : undefined;
    while (expansion?.within) expansion = expansion.within;
    return expansion?.piece.chunk.lineBreak ?? usual;
  };
  const texts = lines.texts.slice(start, end);
  if (isMixed) return texts.map((text, at) => text + breakAfter(start + at)).join("");
  return texts.length === 0 ? "" : texts.join(usual) + breakAfter(start + texts.length - 1);
}

const linesInBlock = 500;

/** One long string would be costly to make and to encode: a single wide character widens all of it. */
function bytesOf(file: TangledFile): Buffer {
  const blocks: Buffer[] = [];
  for (let start = 0; start < file.lines.length; start += linesInBlock) {
    blocks.push(Buffer.from(textBetween(file, start, start + linesInBlock)));
  }
  return Buffer.concat(blocks);
}

export function toOutputFile(file: TangledFile): OutputFile {
  const content = file.lines.length > linesInBlock ? bytesOf(file) : textOf(file);
  const executable = file.target.file.executable || (!file.target.file.exact && isScript(file.lines.texts[0] ?? ""));
  return {
    path: file.path,
    content,
    executable,
    mode: file.target.file.mode,
    position: positionOf(file.target),
    givesWay: rulesOf(file.target).givesWay,
  };
}
