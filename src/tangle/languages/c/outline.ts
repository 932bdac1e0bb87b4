// Follows the structure of C code as it is tangled: its blocks, conditionals and top-level statements.
import type { TangledLine } from "../../tangled.ts";
import { Lexer, masked } from "../lexer.ts";
import type { Enclosure } from "../syntax.ts";

export interface Point {
  /** An index into the lines. */
  readonly line: number;
  readonly column: number;
}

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
  readonly start: Point;
  /** Just past its last character. */
  readonly end: Point;
  /** Its first opening brace. */
  readonly body?: Point;
  /** The branch that it ends in. After a conditional directive, that is the one which then holds. */
  readonly condition?: Condition;
  /** Starts in one branch and ends in another. */
  readonly straddles?: boolean;
}

interface Block {
  /** Holds statements, as against members, initial values or the declarations of a namespace. */
  readonly isCode: boolean;
  readonly outside: Context;
}

export interface Context {
  readonly block?: Block;
  /** The end of the statement so far, with nothing between its round brackets. */
  readonly head: string;
  readonly brackets: number;
}

const longestHead = 240;

export class Outline {
  readonly items: Item[] = [];
  /** The lines, with their comments and strings masked. */
  readonly code: string[] = [];
  /** The lines that begin in the middle of a comment or string. */
  readonly carriedOn = new Map<number, Enclosure["kind"]>();
  readonly language: string;
  readonly #lexer: Lexer;
  #context: Context = { head: "", brackets: 0 };
  #condition: Condition | undefined;
  /** The context at each open `#if`, to which its other branches go back. */
  readonly #atConditions: Context[] = [];
  #directiveStart: number | undefined;
  #open: { start: Point; body?: Point; condition?: Condition } | undefined;

  constructor(language: string) {
    this.language = language;
    this.#lexer = new Lexer(language);
  }

  /** Reads those of the lines that it has not read yet. */
  catchUp(lines: readonly TangledLine[]): void {
    for (let line = this.code.length; line < lines.length; line++) this.#read(lines[line]?.text ?? "", line);
  }

  /** The context after `text`, the start of the next line. There is none in a comment, string or directive. */
  contextAfter(text: string): Context | undefined {
    const { inside } = this.#lexer;
    const code = masked(`${text}@`, this.#lexer.read(`${text}@`));
    this.#lexer.inside = inside;
    if (!code.endsWith("@") || this.#directiveStart !== undefined || isDirective(code)) return undefined;
    return advance(this.#context, code.slice(0, -1));
  }

  #read(text: string, line: number): void {
    if (this.#lexer.inside) this.carriedOn.set(line, this.#lexer.inside.enclosure.kind);
    const code = masked(text, this.#lexer.read(text));
    this.code.push(code);
    if (this.#directiveStart === undefined && !isDirective(code)) {
      if (!this.#context.block) this.#endMacroCall(code, line);
      this.#context = advance(this.#context, code, (event, column) => this.#atTopLevel(event, { line, column }));
      return;
    }
    this.#directiveStart ??= line;
    if (text.endsWith("\\") || this.#lexer.inside) return;
    this.#endMacroCall(code, this.#directiveStart);
    this.#directive(this.#directiveStart, line);
    this.#directiveStart = undefined;
  }

  #atTopLevel(event: Event, point: Point): void {
    this.#open ??= { start: point, condition: this.#condition };
    if (event === "body") this.#open.body ??= point;
    else if (event !== "text") this.#close(event, { line: point.line, column: point.column + 1 });
  }

  #close(kind: Item["kind"], end: Point): void {
    if (!this.#open) return;
    const { start, body, condition } = this.#open;
    this.items.push({ kind, start, body, end, condition: this.#condition, straddles: condition !== this.#condition });
    this.#open = undefined;
  }

  /** A macro call may stand at the top level with no semicolon: it ends where a line starts something else. */
  #endMacroCall(code: string, line: number): void {
    const { block, head, brackets } = this.#context;
    if (block || brackets > 0 || !/^(?!__)[A-Z_\d]+ ?\(\) ?$/.test(head) || !/^\s*[\w#]/.test(code)) return;
    this.#close("declaration", { line: line - 1, column: this.code[line - 1]?.length ?? 0 });
    this.#context = { head: "", brackets: 0 };
  }

  #directive(first: number, last: number): void {
    const word = /\w+/.exec(this.code[first] ?? "")?.[0] ?? "";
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
    const end = { line: last, column: this.code[last]?.length ?? 0 };
    this.items.push({ kind: "directive", start: { line: first, column: 0 }, end, condition: this.#condition });
  }
}

export function isDirective(code: string): boolean {
  return /^\s*#/.test(code);
}

/** At the top level: some text, an opening brace, or the end of an item of either kind. */
type Event = "text" | "body" | "function" | "declaration";

/** The context after a line of masked code. */
function advance(context: Context, code: string, notify?: (event: Event, column: number) => void): Context {
  let { block, head, brackets } = context;
  let from = 0;
  for (let column = 0; column < code.length; column++) {
    const character = code[column];
    if (character === " " || character === "\t") continue;
    if (!block) notify?.(character === "{" && brackets === 0 ? "body" : "text", column);
    if (character === "(") {
      if (brackets++ === 0) head = `${extended(head, code.slice(from, column))}()`;
      continue;
    }
    if (character === ")" && brackets > 0) brackets--;
    else if (character === "{") {
      const outside = { block, head: brackets > 0 ? head : extended(head, code.slice(from, column)), brackets };
      block = { isCode: opensCode(outside), outside };
      head = "";
      brackets = 0;
    } else if (character === "}" && block) {
      const { isCode, outside }: Block = block;
      const isWhole = outside.brackets === 0 && (isCode || /^(?:inline )?namespace\b|^extern "+$/.test(outside.head));
      ({ block, brackets } = outside);
      head = isWhole ? "" : `${outside.head}{}`;
      if (isWhole && !block) notify?.(isCode ? "function" : "declaration", column);
    } else if (character === ";" && brackets === 0) {
      head = "";
      if (!block) notify?.("declaration", column);
    } else continue;
    from = column + 1;
  }
  return { block, head: brackets > 0 ? head : extended(head, code.slice(from)), brackets };
}

function extended(head: string, text: string): string {
  const more = text.trim();
  if (more === "") return head;
  return (head === "" ? more : `${head} ${more}`).slice(-longestHead);
}

function opensCode({ block, head, brackets }: Context): boolean {
  if (brackets > 0) return block?.isCode ?? false;
  if (/(?:=|\breturn) ?(?:\(\))?$/.test(head) && !/\boperator\b/.test(head)) return false;
  if (/\(\)(?: ?(?:const|noexcept|override|final|mutable|try))*(?: ?->.*)?$|\]$/.test(head)) {
    return !/\b(?:struct|union) __attribute__ ?\(\)$/.test(head);
  }
  return (block?.isCode ?? false) && /(?:^|[:)] ?|\belse )\w*$/.test(head) && !/^(?:struct|union|enum)$/.test(head);
}
