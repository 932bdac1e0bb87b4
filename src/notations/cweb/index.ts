// Reads CWEB. Its program has the tokens that ctangle gives, with the author's comments and layout.
import { basename, posix } from "node:path";
import { languageOfFile } from "../../languages/index.ts";
import type { Chunk, CodeLine, Constant } from "../../model/chunk.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { type Rules, usualRules } from "../../model/rules.ts";
import type { Paragraph } from "../../model/web.ts";
import { guessLanguage } from "../common/guess.ts";
import type { Notation, Reading, Source } from "../reader.ts";
import type { CwebLine } from "./code.ts";
import { CwebInput } from "./input.ts";
import { type FullName, fullNames } from "./names.ts";
import { type CwebCode, type CwebMacro, readSections } from "./sections.ts";

export const cweb: Notation = {
  name: "cweb",
  read: readCweb,
  spelling: { use: ["@<", "@>"], chunk: "@ USE=\nCODE" },
  fileName: /\.(w|cweb)$/i,
  confirms: isCweb,
  takesChanges: true,
};

const rules: Rules = {
  ...usualRules,
  undefinedUse: "error-if-tangled",
  cycle: "error-if-tangled",
  abbreviations: "uses",
  macros: true,
  escape: { pattern: "@", replacement: "@@" },
};

const inwebMarks =
  /^(?:@ ?)?=(?: \(.*\))?[ \t]*$|^@(?:Purpose:|Interface:|Definitions:|----|[eh] +\w|define |enum )|^(?:Title|Language|Notation): /m;
const cwebMarks = /^@\*|^@[iIsfl] +\S|^\\(?:def\\|datethis|nocon|input )|@[;+][ \t]*$|[{;]@[+/]|@[(^.][^@\n]{1,200}@>/m;

/** Both notations end in `.w`. Inweb had `@c` only while every web had a contents file. */
function isCweb({ text, alone }: Pick<Source, "text" | "alone">): boolean {
  return (
    !inwebMarks.test(text) && (cwebMarks.test(text) || (alone && /(?:^|\s)@[cp](?=\s)/.test(text) && /^@ /m.test(text)))
  );
}

function readCweb(source: Source): Reading {
  const diagnostics: Diagnostic[] = [];
  const input = new CwebInput(source, diagnostics);
  const sections = readSections(input, diagnostics);
  const fullName = fullNames(sections, diagnostics);
  const paragraphs = sections.flatMap(({ position, tex, whole, macros, code }, number): Paragraph[] => {
    const [chunk, ...others] = code ? chunksOf(code, fullName) : [];
    const commentary = tex.trim() === "" ? undefined : ({ markup: "cweb", text: tex, position } as const);
    const section = { position, number: String(number), tags: indexEntries(whole), constants: macros.map(constantOf) };
    const rest = others.map((other) => ({ position: other.position, tags: [], constants: [], chunk: other }));
    return commentary ? [{ ...section, commentary, chunk }, ...rest] : [];
  });
  const language = guessLanguage(paragraphs.flatMap(({ chunk }) => chunk ?? [])) === "cpp" ? "cpp" : "c";
  const program = `${basename(source.file).replace(/(?<=.)\.\w+$/, "")}.c`;
  return {
    language,
    target: { path: posix.join(posix.dirname(source.name), program), language },
    included: [...input.included],
    rules,
    conventions: { chunkDelimiters: ["@<", "@>"] },
    paragraphs,
    diagnostics,
  };
}

/** A chunk lies in one file, so code that a change or `@i` interrupts makes several. */
function chunksOf({ name: written, isFile, position, lines }: CwebCode, fullName: FullName): Chunk[] {
  const name = written === undefined ? undefined : fullName(written, position);
  const runs = [{ position, lines: [] as CwebLine[] }];
  for (const each of lines) {
    if (each.file !== runs.at(-1)?.position.file)
      runs.push({ position: { file: each.file, line: each.line }, lines: [] });
    runs.at(-1)?.lines.push(each);
  }
  const target =
    isFile && name ? { path: posix.normalize(name), language: languageOfFile(name)?.id ?? "c" } : undefined;
  // Code may stand on either side of a use, and must not share a line with a directive or a `//` comment.
  const isUsable = name !== undefined && !isFile;
  const before = isUsable && /^\s*(#|@h)/i.test(lines[0]?.text ?? "") ? [""] : [];
  const after = isUsable && lines.at(-1)?.isClosed ? [""] : [];
  return runs.map((run, at) => ({
    name,
    position: run.position,
    mode: "append",
    scope: "document",
    target,
    lines: run.lines.map((line) => codeLineOf(line, fullName)),
    wrapper: { before: at === 0 ? before : [], after: at === runs.length - 1 ? after : [] },
    keepsMargin: lines.some(({ breaksString }) => breaksString),
  }));
}

function codeLineOf({ file, breaksString: _, isClosed: __, ...code }: CwebLine, fullName?: FullName): CodeLine {
  const uses = code.uses?.map((use) => ({ ...use, name: fullName?.(use.name, { file, line: code.line }) ?? use.name }));
  return uses ? { ...code, uses } : code;
}

/** A macro lies in one file too. A line of it that a change replaced is put down to the line of its name. */
function constantOf({ name, parameters, position, lines }: CwebMacro): Constant {
  const value = lines.map((each) => (each.file === position.file ? codeLineOf(each) : { line: 0, text: each.text }));
  return { kind: "define", name, parameters, position, value };
}

/** Of `@^roman@>`, `@.typewriter@>` and `@:sort key}{as printed@>`, without their TeX. */
function indexEntries(section: string): string[] {
  const entries = [...section.matchAll(/@@|@([\^.:])((?:[^@\n]|@@){1,200})@>/g)].flatMap(([, kind, entry]) => {
    const printed = kind === ":" ? entry?.slice(entry.indexOf("}{") + 2) : entry;
    const accented = printed
      ?.replace(/\\[\\&.|](?=\{)/g, "")
      .replace(/\\["'`^~=.](?=[a-zA-Z{])/g, kind === "." ? "$&" : "");
    return (
      accented
        ?.replace(/\\(?:tt|sc|it|sl|rm|bf|mc)\b ?|\\[,/]|\\([^a-zA-Z])|[\\{}$]|(@)@/g, "$1$2")
        .replaceAll("~", " ")
        .trim() || []
    );
  });
  return [...new Set(entries)];
}
