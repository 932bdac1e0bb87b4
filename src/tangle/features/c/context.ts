// Where C code has got to: the blocks that are open, and the statement so far.

interface Block {
  /** Holds statements, as against members, initial values or the declarations of a namespace. */
  readonly isCode: boolean;
  readonly outside: CContext;
}

export interface CContext {
  readonly block: Block | undefined;
  /** The end of the statement so far, with nothing between its round brackets. */
  readonly head: string;
  readonly brackets: number;
}

export const topLevel: CContext = { block: undefined, head: "", brackets: 0 };

const longestHead = 240;

// Code with no braces, directives or comments, whose strings and brackets close. No text matches in two ways.
const ordinary = /[^(){}"'/#\\]*/.source;
const quotedOrSlash = /\/(?![/*])|(?<!R)"[^"\\]*(?:\\.[^"\\]*)*"|'(?:[^'\\]|\\.)'/.source;
const balanced = (depth: number): string =>
  `${ordinary}(?:(?:${quotedOrSlash}${depth > 0 ? `|\\(${balanced(depth - 1)}\\)` : ""})${ordinary})*`;
const end = /[ \t]*(?:\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*(?<!\\))?$/.source;
const keyword = /(?:else )?(?:if|for|while|switch|[A-Z_]+)/.source;
const plainStatement = new RegExp(`^${balanced(4)};${end}`);
const plainControl = new RegExp(`^\\s*(${keyword}) ?\\(${balanced(3)}\\)(?: (\\{)(${balanced(1)}\\})?)?${end}`);
const plainBrace = new RegExp(`^[ \\t]*([{}]|\\};|\\} else \\{|)${end}`);
const longestPlainLine = 500;

/** A quick way with the commonest lines within a block, which needs no lexer. Gives nothing for any other line. */
export function afterPlainLine(context: CContext, text: string): CContext | undefined {
  const { block, head, brackets } = context;
  if (text === "") return context;
  if (!block || brackets > 0 || text.length > longestPlainLine) return undefined;
  const last = text[text.length - 1];
  if (last !== "{" && last !== "}" && last !== ")" && plainStatement.test(text)) return afterStatement(context);
  if (!block.isCode || last === ",") return undefined;
  const brace = plainBrace.exec(text)?.[1];
  if (brace === "") return context;
  if (brace === "{" && head === "") return opened(context);
  if (brace && brace !== "{" && block.outside.block?.isCode && block.outside.brackets === 0) {
    const closed = afterStatement(block.outside);
    return brace.endsWith("{") ? opened(closed) : closed;
  }
  const control = plainControl.exec(text);
  if (!control) return undefined;
  if (control[2]) return control[3] ? afterStatement(context) : opened(context);
  return { block, head: `${extended(head, control[1] ?? "")}()`, brackets };
}

function afterStatement(context: CContext): CContext {
  return context.head === "" ? context : { block: context.block, head: "", brackets: 0 };
}

function opened(outside: CContext): CContext {
  return { block: { isCode: true, outside }, head: "", brackets: 0 };
}

/** At the top level: some text, an opening brace, or the end of an item of either kind. */
type Event = "text" | "body" | "function" | "declaration";

export type Listener = (event: Event, column: number) => void;

const plainHeading = /^\w[\w *:]*(?<=\w)(?<!return|__)\([\w *,]*\) \{$/;

/** Whether the line is just the heading of a function at the top level, or its closing brace, in the plainest form. */
export function isFunctionEdge({ block, head, brackets }: CContext, text: string): boolean {
  if (block) return text === "}" && block.isCode && !block.outside.block && block.outside.brackets === 0;
  return head === "" && brackets === 0 && text.length <= longestPlainLine && plainHeading.test(text);
}

/** A quick `advance` for such a line. */
export function afterFunctionEdge(text: string, notify: Listener): CContext {
  if (text === "}") {
    notify("function", 0);
    return topLevel;
  }
  notify("text", 0);
  notify("body", text.length - 1);
  return opened(topLevel);
}

const anything = /[^ \t]/g;
const punctuation = /[(){};]/g;

/** The context after a line of masked code. */
export function advance(context: CContext, code: string, notify?: Listener): CContext {
  let { block, head, brackets } = context;
  let from = 0;
  for (let column = 0; column < code.length; column++) {
    // Of a statement's text, only where it begins at the top level is of interest.
    const next = !block && column === from ? anything : punctuation;
    next.lastIndex = column;
    if (!next.test(code)) break;
    column = next.lastIndex - 1;
    const character = code[column];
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
  const whole = head === "" ? more : `${head} ${more}`;
  return whole.length > longestHead ? whole.slice(-longestHead) : whole;
}

function opensCode({ block, head, brackets }: CContext): boolean {
  if (brackets > 0) return block?.isCode ?? false;
  if (/(?:=|\breturn) ?(?:\(\))?$/.test(head) && !/\boperator\b/.test(head)) return false;
  if (/\(\)(?: ?(?:const|noexcept|override|final|mutable|try))*(?: ?->.*)?$|\]$/.test(head)) {
    return !/\b(?:struct|union) __attribute__ ?\(\)$/.test(head);
  }
  return (block?.isCode ?? false) && /(?:^|[:)] ?|\belse )\w*$/.test(head) && !/^(?:struct|union|enum)$/.test(head);
}
