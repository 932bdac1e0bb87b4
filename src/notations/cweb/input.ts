// The lines that CWEB reads: those of a web and of the files that it includes with `@i`, as a change file alters them.
import { dirname, resolve } from "node:path";
import { partitionPoint } from "../../model/collections.ts";
import { type Diagnostic, error, type LinePosition } from "../../model/diagnostic.ts";
import { limits } from "../../model/limits.ts";
import { numberedLines } from "../common/paragraphs.ts";
import type { Source } from "../reader.ts";

interface Line extends LinePosition {
  readonly text: string;
}

/** What stands between `@x` and `@y`, and between `@y` and `@z`. */
interface Change {
  readonly old: readonly [Line, ...Line[]];
  readonly replacement: readonly Line[];
}

/** These come with CWEB, and only tell it which names to set as types. */
const installed = /^(c\+\+lib|iso_types)\.w$/;
const mostIncludes = 10_000;

/** All the lines as one text, which knows where each of its characters came from. */
export class CwebInput {
  readonly text: string;
  /** Absolute paths. */
  readonly included = new Set<string>();
  readonly #lines: Line[] = [];
  readonly #starts: number[] = [];
  readonly #source: Source;
  readonly #diagnostics: Diagnostic[];

  constructor(source: Source, diagnostics: Diagnostic[]) {
    this.#source = source;
    this.#diagnostics = diagnostics;
    this.#read(source.change ? changesIn(source.change, diagnostics) : []);
    this.text = this.#lines.map(({ text }) => `${text}\n`).join("");
  }

  /** `offset` is the column, counted from 0. */
  placeOf(index: number): LinePosition & { offset: number } {
    const at = Math.max(0, partitionPoint(this.#starts, (start) => start <= index) - 1);
    const { file, line } = this.#lines[at] ?? { file: this.#source.file, line: 1 };
    return { file, line, offset: index - (this.#starts[at] ?? 0) };
  }

  positionOf(index: number): LinePosition {
    const { file, line } = this.placeOf(index);
    return { file, line };
  }

  /** Each change applies at the first line, below the one before, that matches its own first line. */
  #read(changes: readonly Change[]): void {
    const open = [{ lines: linesIn(this.#source).reverse(), file: this.#source.file, mayChange: true }];
    const next = (): Line | undefined => {
      while (open.at(-1)?.lines.length === 0) open.pop();
      return open.at(-1)?.lines.pop();
    };
    let applied = 0;
    let includes = 0;
    let size = 0;
    for (let line = next(); line; line = next()) {
      const mayChange = open.at(-1)?.mayChange ?? false;
      const change = mayChange ? changes[applied] : undefined;
      if (change?.old[0].text === line.text) {
        applied++;
        const [mismatch] = change.old.slice(1).filter(({ text }) => text !== next()?.text);
        if (mismatch) this.#refuse("this line of the change does not match the web", mismatch);
        open.push({ lines: change.replacement.toReversed(), file: change.old[0].file, mayChange: false });
      } else if (!/^@i/i.test(line.text)) {
        this.#starts.push(size);
        this.#lines.push(line);
        size += line.text.length + 1;
      } else if (++includes > mostIncludes || size > limits.fileSize) {
        this.#refuse("the files that this web includes are past the limit on their number or size", line);
        return;
      } else {
        const inner = this.#include(line);
        if (open.some(({ file }) => file === inner?.file)) this.#refuse("this file includes itself", line);
        else if (inner) open.push({ lines: linesIn(inner).reverse(), file: inner.file, mayChange });
      }
    }
    const unmatched = changes[applied]?.old[0];
    const hint = "changes must come in the order of the web, and quote its lines exactly";
    if (unmatched) this.#refuse("this change matches no line of the web", unmatched, hint);
  }

  /** As for CWEB run in the web's folder, a path is from there even in an included file. */
  #include({ text, file, line }: Line): Source | undefined {
    const [, quoted, bare = ""] = /^@i\s*(?:"([^"]*)"?|(\S*))/i.exec(text) ?? [];
    const name = quoted ?? bare;
    const path = resolve(dirname(this.#source.file), name);
    const inner = this.#source.include?.(path, { file, line }, installed.test(name) ? [] : this.#diagnostics);
    if (inner) this.included.add(inner.file);
    return inner;
  }

  #refuse(message: string, { file, line }: Line, hint?: string): void {
    this.#diagnostics.push(error(message, { file, line }, hint));
  }
}

/** CWEB takes the spaces off the end of every line. */
function linesIn(source: Source): Line[] {
  return numberedLines(source).map(([text, line]) => ({ text: text.trimEnd(), file: source.file, line }));
}

function changesIn(source: Source, diagnostics: Diagnostic[]): Change[] {
  const changes: Change[] = [];
  let expected = "x";
  let old: Line[] = [];
  let replacement: Line[] = [];
  let start: LinePosition | undefined;
  for (const line of linesIn(source)) {
    const mark = /^@([xyz])/i.exec(line.text)?.[1]?.toLowerCase();
    const position = { file: line.file, line: line.line };
    if (!mark) {
      if (expected === "z") replacement.push(line);
      else if (expected === "y" && (old.length > 0 || line.text !== "")) old.push(line);
    } else if (mark !== expected) {
      diagnostics.push(
        error(`@${mark} stands where @${expected} should`, position, "a change is @x, old lines, @y, new lines, @z"),
      );
      return [];
    } else if (mark === "x") [expected, old, replacement, start] = ["y", [], [], position];
    else if (mark === "y") expected = "z";
    else {
      const [first, ...rest] = old;
      if (first) changes.push({ old: [first, ...rest], replacement });
      else diagnostics.push(error("this change has no old lines", start, "quote the lines that it replaces"));
      expected = "x";
    }
  }
  if (expected !== "x") diagnostics.push(error("this change is never closed", start, `it needs an @${expected}`));
  return changes;
}
