// Reads an edited file as lines, with whatever has changed in the web since it was tangled merged in.
import { isUtf8 } from "node:buffer";
import { type Diagnostic, error, warning } from "../../model/diagnostic.ts";
import { bytesOf } from "../../output/content.ts";
import type { EditedFile } from "../../output/edits.ts";
import { isLineDirective } from "../../tangle/line-directives.ts";
import type { TangledLine } from "../../tangle/lines.ts";
import type { TangledFile } from "../../tangle/tangled.ts";
import { textsOf } from "./changes.ts";
import { errorAt, type Line, placeName } from "./lines.ts";
import { distance, merge } from "./merge.ts";

export interface Edited {
  readonly onDisk: EditedFile;
  readonly file: TangledFile;
  /** What the web gives, and what it should give. Neither has the lines that only point back into the web. */
  readonly tangled: readonly TangledLine[];
  readonly lines: readonly Line[];
  /** Stands for the place of an edit at the very end. */
  readonly end: Line;
}

const isPointer = (text: string): boolean => isLineDirective(text) || /^\/[/*]# sourceMappingURL=/.test(text);

export function withoutPointers({ lines }: TangledFile): TangledLine[] {
  return [...lines].filter(({ text, origin }) => origin || !isPointer(text));
}

/** Says whether the file was tangled with line directives, if that is not what the web gives unasked. */
export function directivesAskedFor({ bytes, output }: EditedFile): boolean | undefined {
  const has = (content: Buffer): boolean =>
    (content.toString("latin1").match(/^.{0,4}line .*/gim) ?? []).some(isLineDirective);
  return has(bytes) === has(bytesOf(output.content)) ? undefined : has(bytes);
}

/** Gives nothing if the file holds no edit, or one that cannot be merged. */
export function readEdited(
  onDisk: EditedFile,
  file: TangledFile,
  force: boolean,
  diagnostics: Diagnostic[],
): Edited | undefined {
  const { path, bytes } = onDisk;
  if (onDisk.bases.some((base) => base.equals(bytes))) return undefined;
  if (!isUtf8(bytes) || (file.target.file.exact ? /\0/ : /\0|\r(?!\n)/).test(bytes.toString("latin1"))) {
    const message = "this file is not text that a web can hold";
    diagnostics.push(
      error(message, { file: path }, "save it as UTF-8, with no NUL and no carriage return within a line"),
    );
    return undefined;
  }
  const tangled = withoutPointers(file);
  const web = textsOf(tangled);
  const own = new Set(web.filter(isPointer));
  const linesOf = (content: Buffer): Line[] =>
    split(content.toString(), file)
      .map((text, at) => ({ text, file: path, number: at + 1, order: at }))
      .filter(({ text }) => own.has(text) || !isPointer(text));
  const present = linesOf(bytes);
  if (
    present.length > 0 &&
    !file.target.file.noFinalNewline &&
    !/[\r\n]$/.test(bytes.toString("latin1", bytes.length - 1))
  ) {
    diagnostics.push(warning("the web ends this file with a line break, so that is put back", { file: path }));
  }
  const end = present.at(-1) ?? { text: "", file: path, number: 1, order: 0 };

  const [only, ...others] = new Map(onDisk.bases.map((base) => [base.toString(), base])).values();
  if (!only && !force) {
    const message = "weave has no record of what this file was tangled from, so it cannot tell which side has changed";
    diagnostics.push(
      error(
        message,
        { file: path },
        "to keep the file, run weave stitch --force; to keep the web, weave tangle --force",
      ),
    );
    return undefined;
  }
  const bases = only && !force ? [only, ...others].map((base) => textsOf(linesOf(base))) : [web];
  const distances = bases.map((base) => (bases.length > 1 ? distance(base, textsOf(present)) : 0));
  const base = bases[distances.indexOf(Math.min(...distances))] ?? web;
  if (areSame(base, web)) return { onDisk, file, tangled, lines: present, end };

  const { lines, conflicts } = merge(base, web, textsOf(present));
  for (const { inWeb, inFile } of conflicts) {
    const near = tangled.slice(inWeb).find(({ origin }) => origin) ?? tangled.findLast(({ origin }) => origin);
    const place = near?.origin ? `${placeName(near.origin)}: ${near.text.trim()}` : "the start of the web";
    const hint = `the web's side is at ${place}\nmake the two agree there, or keep one side with weave stitch --force or weave tangle --force`;
    diagnostics.push(errorAt(present[inFile] ?? end, "this was changed both here and in the web", hint));
  }
  const merged = lines.map(({ text, at }, order) => ({ ...(present[at] ?? end), text, order }));
  return conflicts.length > 0 ? undefined : { onDisk, file, tangled, lines: merged, end };
}

export const areSame = (one: readonly string[], other: readonly string[]): boolean =>
  one.length === other.length && one.every((text, at) => text === other[at]);

/** The kind of line break, the last one and a byte-order mark are the target's, whatever an editor has made of them. */
function split(text: string, { target, lines: { texts } }: TangledFile): string[] {
  const lines = (texts[0]?.startsWith("\ufeff") ? text : text.replace(/^\ufeff/, "")).split(/\r\n?|\n/);
  if (lines.at(-1) === "" && (!target.file.noFinalNewline || text === "")) lines.pop();
  return lines;
}
