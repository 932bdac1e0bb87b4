// Tangles the targets of a web.
import type { Definition, LinkedWeb, Target } from "../link/linked.ts";
import { quoted } from "../link/names.ts";
import { type Diagnostic, hasErrors } from "../model/diagnostic.ts";
import type { OutputFile } from "../model/output.ts";
import { Budget } from "./budget.ts";
import { Expander, unshaped } from "./expander.ts";
import type { TangledFile, TangledLine, TangleOptions, Tangling } from "./tangled.ts";
import { expandTabs } from "./white-space.ts";

/** The web must have linked without errors. */
export function tangleWeb(linked: LinkedWeb, options: TangleOptions = {}): Tangling {
  return tangleTargets(linked, linked.targets, options);
}

/** Tangles any chunk as if it were a file of its own. */
export function tangleChunk(linked: LinkedWeb, root: Definition, options: TangleOptions = {}): Tangling {
  const language = linked.languageOf(root.pieces[0]);
  return tangleTargets(linked, [{ file: { path: root.name ?? "" }, language, roots: [root], sections: [] }], options);
}

function tangleTargets(linked: LinkedWeb, targets: readonly Target[], options: TangleOptions): Tangling {
  const budget = new Budget();
  const files: TangledFile[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const target of targets) {
    const faults: Diagnostic[] = [];
    const lines = tangleTarget(linked, target, options, budget);
    if (budget.exceeded)
      faults.push(budget.refusal(quoted(target.file.path), target.roots[0]?.pieces[0].chunk.position));
    for (const fault of faults) diagnostics.push(fault);
    if (!hasErrors(faults)) files.push({ linked, target, path: target.file.path, lines });
    if (budget.exceeded) break;
  }
  return { files, diagnostics };
}

function tangleTarget(linked: LinkedWeb, target: Target, options: TangleOptions, budget: Budget): TangledLine[] {
  const width = options.expandTabs;
  const expander = new Expander(linked, unshaped, budget, width);
  for (const root of target.roots) expander.add(root);
  const { lines } = expander;
  if (lines.length === 0 && target.roots[0]?.pieces[0].section.rules.emptyUse === "keep-line") return [{ text: "" }];
  if (!width) return lines;
  return lines.map((line) => (line.text.includes("\t") ? { ...line, text: expandTabs(line.text, width) } : line));
}

export function textOf({ lines, target }: TangledFile): string {
  const text = lines.map((line) => line.text).join("\n");
  return lines.length === 0 || target.file.noFinalNewline ? text : `${text}\n`;
}

export function toOutputFile(file: TangledFile): OutputFile {
  const content = textOf(file);
  const executable = file.target.file.executable || content.startsWith("#!");
  return { path: file.path, content, executable, position: file.target.roots[0]?.pieces[0].chunk.position };
}
