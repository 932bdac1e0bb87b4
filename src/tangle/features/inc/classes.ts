// Turns `classdef` into a struct, an enumerated constant and a declaration for the memory manager.

import { Lexer, masked } from "../../../languages/lexer.ts";
import type { Piece } from "../../../link/linked.ts";
import type { CodeLine } from "../../../model/chunk.ts";
import { nextWithText } from "../../../model/code-lines.ts";
import { type Diagnostic, error } from "../../../model/diagnostic.ts";
import type { TangledLine } from "../../lines.ts";
import { between } from "../constants.ts";
import type { PlacedConstant } from "../enumerations.ts";
import { guardsOf } from "../guards.ts";

interface Class {
  readonly name: string;
  /** How many are allocated at a time, if not singly. */
  readonly batch?: string;
  readonly piece: Piece;
  readonly line: number;
}

const keyword = /classdef/;
const heading = /^\s*classdef\s+(\w+)(?:\s+in\s+(\d+)s)?(?=\s*(?:\{|$))/;

export class Classes {
  readonly #classes: Class[] = [];
  readonly #lexer = new Lexer("inc");
  readonly #diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    this.#diagnostics = diagnostics;
  }

  /** The lines of a piece, with a `typedef struct` for each class. */
  rewrite(piece: Piece, lines: readonly CodeLine[]): readonly CodeLine[] {
    if (nextWithText(lines, keyword, 0) === lines.length) return lines;
    this.#lexer.inside = undefined;
    let open: Class | undefined;
    let depth = 0;
    const rewritten = lines.flatMap((line): CodeLine | CodeLine[] => {
      let { text } = line;
      if (!open && !keyword.test(text)) {
        this.#lexer.skip(text);
        return line;
      }
      let code = masked(text, this.#lexer.read(text));
      const [written, name, batch] = (!open && !line.uses && heading.exec(code)) || [];
      if (written && name) {
        open = { name, batch, piece, line: line.line };
        this.#classes.push(open);
        text = `typedef struct ${name}${text.slice(written.length)}`;
        code = `typedef struct ${name}${code.slice(written.length)}`;
      }
      if (!open || line.uses || !(written || /[{}]/.test(code))) return line;
      for (const { 0: brace, index } of code.matchAll(/[{}]/g)) {
        depth += brace === "{" ? 1 : -1;
        if (depth > 0) continue;
        const parts = [text.slice(0, index), open.batch ? "" : "\tCLASS_DEFINITION", `} ${open.name};`];
        open = undefined;
        return parts.filter((part) => part.trim()).map((part) => ({ line: line.line, text: part }));
      }
      return text === line.text ? line : { line: line.line, text };
    });
    if (open) {
      const position = { file: piece.chunk.position.file, line: open.line };
      this.#diagnostics.push(
        error(`the class ${open.name} is never closed`, position, "end it with } in the same chunk"),
      );
    }
    return rewritten;
  }

  constants(): PlacedConstant[] {
    return this.#classes.map(({ name, piece, line }) => ({
      place: piece,
      constant: { kind: "enumerate", name: `${name}_CLASS`, value: [], position: { ...piece.chunk.position, line } },
    }));
  }

  declarations(): TangledLine[] {
    return this.#classes.flatMap(({ name, batch, piece, line }) => {
      const text = batch ? `DECLARE_CLASS_ALLOCATED_IN_ARRAYS(${name}, ${batch})` : `DECLARE_CLASS(${name})`;
      const { before = [], after = [] } = guardsOf(piece.paragraph, "inc") ?? {};
      return between(before, [{ text, origin: { place: piece, file: piece.chunk.position.file, line } }], after);
    });
  }
}
