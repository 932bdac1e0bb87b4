// Follows the structure of C code as it is tangled: its blocks, conditionals and top-level statements.
import { Lexer, masked } from "../../../languages/lexer.ts";
import type { CodePoint } from "../../mapping.ts";
import {
  advance,
  afterFunctionEdge,
  afterPlainLine,
  type CContext,
  isFunctionEdge,
  type Listener,
  topLevel,
} from "./context.ts";

/** One branch of an `#if`. */
export interface Condition {
  readonly outer?: Condition;
  /** The branch before this one, for an `#else` or `#elif`. */
  readonly previous?: Condition;
  /** The first and last lines of its directive. */
  readonly first: number;
  readonly last: number;
}

/** Something at the top level of the file. */
export interface Item {
  readonly kind: "directive" | "function" | "declaration";
  readonly start: CodePoint;
  /** Just past its last character. */
  readonly end: CodePoint;
  /** Its first opening brace. */
  readonly body?: CodePoint;
  /** The branch that it ends in. After a conditional directive, that is the one which then holds. */
  readonly condition?: Condition;
  /** Starts in one branch and ends in another. */
  readonly straddles?: boolean;
}

const directiveMark = /^\s*#/;

export class COutline {
  readonly items: Item[] = [];
  /** The lines that begin in the middle of a comment or string. */
  readonly carriedOn = new Set<number>();
  readonly language: string;
  readonly #lexer: Lexer;
  readonly #plainLexer: Lexer;
  #lines: readonly string[] = [];
  /** The masked lines. A plain one is masked only when it is asked for. */
  readonly #code: (string | undefined)[] = [];
  #context = topLevel;
  #condition: Condition | undefined;
  /** The context at each open `#if`, to which its other branches go back. */
  readonly #atConditions: CContext[] = [];
  #directiveStart: number | undefined;
  #open: { start: CodePoint; body?: CodePoint; condition?: Condition } | undefined;

  constructor(language: string) {
    this.language = language;
    this.#lexer = new Lexer(language);
    this.#plainLexer = new Lexer(language);
  }

  /** Reads those of the lines that it has not read yet. */
  catchUp(lines: readonly string[]): void {
    this.#lines = lines;
    for (let line = this.#code.length; line < lines.length; line++) {
      const text = lines[line] ?? "";
      const isFresh = !this.#lexer.inside && this.#directiveStart === undefined;
      if (isFresh && isFunctionEdge(this.#context, text)) {
        this.#code.push(text);
        this.#context = afterFunctionEdge(text, this.#atTopLevel);
        continue;
      }
      const context = isFresh ? afterPlainLine(this.#context, text) : undefined;
      if (context) {
        this.#context = context;
        this.#code.push(undefined);
      } else this.#read(text, line);
    }
  }

  /** A line that has been read, with its comments and strings masked. */
  codeAt(line: number): string {
    const text = this.#lines[line] ?? "";
    return this.#code[line] ?? masked(text, this.#plainLexer.read(text));
  }

  /** The context after `text`, the start of the next line. There is none in a comment, string or directive. */
  contextAfter(text: string): CContext | undefined {
    const { inside } = this.#lexer;
    const code = masked(`${text}@`, this.#lexer.read(`${text}@`));
    this.#lexer.inside = inside;
    if (!code.endsWith("@") || this.#directiveStart !== undefined || isDirective(code)) return undefined;
    return advance(this.#context, code.slice(0, -1));
  }

  #read(text: string, line: number): void {
    if (this.#lexer.inside) this.carriedOn.add(line);
    const code = masked(text, this.#lexer.read(text));
    this.#code.push(code);
    if (this.#directiveStart === undefined && !isDirective(code)) {
      if (!this.#context.block) this.#endMacroCall(code, line);
      this.#context = advance(this.#context, code, this.#atTopLevel);
      return;
    }
    this.#directiveStart ??= line;
    if (text.endsWith("\\") || this.#lexer.inside) return;
    this.#endMacroCall(code, this.#directiveStart);
    this.#directive(this.#directiveStart, line);
    this.#directiveStart = undefined;
  }

  /** Hears of the line that was read last. */
  readonly #atTopLevel: Listener = (event, column) => {
    const line = this.#code.length - 1;
    this.#open ??= { start: { line, column }, body: undefined, condition: this.#condition };
    if (event === "body") this.#open.body ??= { line, column };
    else if (event !== "text") this.#close(event, { line, column: column + 1 });
  };

  #close(kind: Item["kind"], end: CodePoint): void {
    if (!this.#open) return;
    const { start, body, condition } = this.#open;
    this.items.push({ kind, start, body, end, condition: this.#condition, straddles: condition !== this.#condition });
    this.#open = undefined;
  }

  /** A macro call may stand at the top level with no semicolon: it ends where a line starts something else. */
  #endMacroCall(code: string, line: number): void {
    const { block, head, brackets } = this.#context;
    if (block || brackets > 0 || head === "" || !/^(?!__)[A-Z_\d]+ ?\(\) ?$/.test(head) || !/^\s*[\w#]/.test(code))
      return;
    this.#close("declaration", { line: line - 1, column: this.codeAt(line - 1).length });
    this.#context = topLevel;
  }

  #directive(first: number, last: number): void {
    const word = /\w+/.exec(this.codeAt(first))?.[0] ?? "";
    if (word.startsWith("if")) {
      this.#condition = { outer: this.#condition, first, last };
      this.#atConditions.push(this.#context);
    } else if (word.startsWith("el") && this.#condition) {
      this.#condition = { outer: this.#condition.outer, previous: this.#condition, first, last };
      this.#context = this.#atConditions.at(-1) ?? this.#context;
    } else if (word === "endif") {
      this.#condition = this.#condition?.outer;
      this.#atConditions.pop();
    }
    if (this.#open) return;
    const end = { line: last, column: this.codeAt(last).length };
    this.items.push({ kind: "directive", start: { line: first, column: 0 }, end, condition: this.#condition });
  }
}

export function isDirective(code: string): boolean {
  return directiveMark.test(code);
}
