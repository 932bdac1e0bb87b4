// Finds the LaTeX files that input a project's documents. Such a master gives them its macros, and may give their order.
import { dirname, join, resolve } from "node:path";
import { foldersUpFrom } from "../../files/paths.ts";
import type { SourceFiles } from "../../files/source-files.ts";
import { nameIn } from "../../model/text.ts";
import type { ProjectDocument } from "../../notations/reader.ts";

export interface Master {
  readonly file: string;
  readonly text: string;
  /** In order, with those of the files that it inputs in their places. */
  readonly steps: readonly Step[];
  readonly documents: ReadonlySet<string>;
}

export type Step =
  | { readonly kind: "part" | "chapter"; readonly title: string }
  /** `prose` is a plain LaTeX file that opens with a heading. */
  | { readonly kind: "document" | "prose"; readonly file: string };

const mostCandidates = 200;
const deepestInput = 8;
const isWhole = /^[^%\n]{0,200}\\document(?:class|style)\b/m;
const argument = String.raw`\{((?:[^{}]|\{(?:[^{}]|\{[^{}]{0,200}\}){0,200}\}){0,300})\}`;
const commands = new RegExp(
  String.raw`\\[\\%]|%.*|\\(part|chapter)\*?(?:\[[^\]]{0,200}\])?${argument}|` +
    String.raw`\\(?:input|include|subfile|(?:sub)?import\*?\{([^{}]{0,200})\})(?:\s*\{([^{}]{1,200})\}| +([\w./-]{1,200}))`,
  "g",
);

/** Those that input the most documents come first. */
export function findMasters(documents: readonly ProjectDocument[], files: SourceFiles): Master[] {
  const inLatex = documents.filter(isInLatex).map(({ file }) => file);
  if (inLatex.length === 0) return [];
  const byStem = new Map(documents.map(({ file }) => [withoutExtension(file), file]));
  const plain = texFilesNear(inLatex, files).filter((file) => !byStem.has(withoutExtension(file)));
  return [...plain.slice(0, mostCandidates), ...inLatex]
    .flatMap((file): Master[] => {
      const text = files.read(file, []) ?? "";
      const steps = isWhole.test(text) ? stepsOf(file, byStem, files) : [];
      const own = new Set(steps.flatMap((step) => (step.kind === "document" ? step.file : [])));
      return own.size > 0 ? [{ file, text, steps, documents: own }] : [];
    })
    .sort((one, other) => other.documents.size - one.documents.size);
}

/** A fragment that no master inputs is still most likely written for the project's macros. */
export function withMaster(document: ProjectDocument, masters: readonly Master[]): ProjectDocument {
  const { file, reading } = document;
  const master =
    masters.find(({ documents }) => documents.has(file)) ?? masters.find((each) => each.file.endsWith(".tex"));
  if (!master || master.file === file || !isInLatex(document)) return document;
  return { ...document, reading: { ...reading, master: nameIn(dirname(file), master.file) } };
}

function isInLatex({ reading }: ProjectDocument): boolean {
  return reading.paragraphs.some(({ commentary }) => commentary?.markup === "latex");
}

/** In the documents' folders, in those above them, and in any folder directly under one of those, such as `doc`. */
function texFilesNear(documents: readonly string[], files: SourceFiles): string[] {
  const above = new Set(documents.flatMap((file) => foldersUpFrom(dirname(file))));
  const entriesIn = (folder: string) => files.list(folder).map((entry) => ({ entry, path: join(folder, entry.name) }));
  const near = [...above].filter((folder) => files.reaches(folder)).flatMap(entriesIn);
  const below = near.filter(({ entry }) => entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name));
  const all = [...near, ...below.flatMap(({ path }) => entriesIn(path))].map(({ path }) => path);
  return [...new Set(all.filter((path) => path.endsWith(".tex")))];
}

function stepsOf(master: string, byStem: ReadonlyMap<string, string>, files: SourceFiles): Step[] {
  const steps: Step[] = [];
  const seen = new Set([master]);
  const follow = (text: string, isPage: boolean, depth: number): void => {
    for (const [, heading, title = "", folder = "", braced, bare] of text.matchAll(commands)) {
      if (heading && !isPage) steps.push({ kind: heading === "part" ? "part" : "chapter", title });
      const name = (braced ?? bare)?.trim();
      if (!name || depth === deepestInput) continue;
      // What is input is noweave's output, by whatever extension the makefile gives that.
      const path = resolve(dirname(master), folder, name);
      const document = byStem.get(path) ?? byStem.get(withoutExtension(path));
      const file = document ?? (path.endsWith(".tex") ? path : `${path}.tex`);
      const inner = seen.has(file) ? undefined : files.read(file, []);
      seen.add(file);
      if (inner === undefined) continue;
      const isProse = !document && !isPage && opensWithHeading(inner);
      if (document || isProse) steps.push({ kind: document ? "document" : "prose", file });
      follow(inner, isPage || isProse || document !== undefined, depth + 1);
    }
  };
  follow(files.read(master, []) ?? "", !master.endsWith(".tex"), 0);
  return steps;
}

function opensWithHeading(text: string): boolean {
  const first = text.split("\n").find((line) => !/^\s*(?:%|$)/.test(line));
  return /^\s*\\(?:chapter|section)\b/.test(first ?? "");
}

function withoutExtension(path: string): string {
  return path.replace(/\.\w+$/, "");
}
