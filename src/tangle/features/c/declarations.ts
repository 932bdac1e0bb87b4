// Recognises the declarations that may be tangled early: types, and a prototype for each function.
import type { TangledLine } from "../../lines.ts";
import { asGenerated, type CDraft } from "./draft.ts";
import type { Item } from "./outline.ts";

export interface CDeclaration {
  readonly kind: "typedef" | "struct" | "prototype";
  readonly item: Item;
  /** What it declares. A tag is given as `struct name`, whatever its keyword. */
  readonly names: readonly string[];
  /** Masked. */
  readonly code: string;
  /** The tag that it defines or that it gives another name to, with its own keyword. */
  readonly tag?: string;
}

export interface TypeMention {
  /** As in `Declaration.names`. */
  readonly name: string;
  readonly isPointer: boolean;
  readonly isDeclarator: boolean;
}

const mention = /(?<![\w.]|->)(?:(struct|union|enum)\s+)?([A-Za-z_]\w*)(?=\s*(?:const\s*)?(.?))/g;

export function mentionsIn(code: string): TypeMention[] {
  return Array.from(code.matchAll(mention), ([, keyword, word = "", next = ""]) => ({
    name: keyword ? `struct ${word}` : word,
    isPointer: (next === "*" || next === "&") && keyword !== "enum",
    isDeclarator: next === ";" || next === "[",
  }));
}

export function declarationOf(item: Item, draft: CDraft): CDeclaration | undefined {
  if (item.straddles || item.kind === "directive") return undefined;
  return item.kind === "function" ? prototypeOf(item, draft) : typeOf(item, draft);
}

/** The name of the function that an item defines. */
export function functionName(item: Item, draft: CDraft): string | undefined {
  const head = item.kind === "function" && item.body ? draft.code(item.start, item.body) : "";
  const plain = head.includes("__attribute__")
    ? head.replace(/__attribute__\s*\(\([^()]*(?:\([^()]*\))?\)\)/g, "")
    : head;
  const returnsFunction = /^[^(]*\(\s*\*[\s*]*([\w:]+)\s*\(/.exec(plain);
  if (returnsFunction) return returnsFunction[1];
  const words = plain
    .slice(0, Math.max(0, plain.indexOf("(")))
    .trim()
    .split(/[\s*&]+/);
  return words.length > 1 ? words.at(-1) : undefined;
}

function prototypeOf(item: Item, draft: CDraft): CDeclaration | undefined {
  const name = functionName(item, draft);
  if (!name || !item.body || name === "main" || !/^[\w:]+$/.test(name)) return undefined;
  const code = draft.code(item.start, item.body);
  // Methods, templates, deduced types and default arguments cannot simply be said twice.
  const isSpecial =
    draft.outline.language === "cpp" && (name.includes("::") || /\b(?:template|auto|operator|try)\b/.test(code));
  if (isSpecial || /[#=]/.test(code)) return undefined;
  return { kind: "prototype", item, names: [name], code };
}

/** The head of a function's definition, on the lines that it was written on, with a semicolon. */
export function prototypeLines({ item: { start }, code }: CDeclaration, draft: CDraft): TangledLine[] {
  const parts = code.trimEnd().split("\n");
  return parts.map((part, index) => {
    const { text: written = "", origin } = draft.lines.at(start.line + index) ?? {};
    const from = index === 0 ? start.column : 0;
    const text = part.replace(/"+/g, (string, at: number) => written.slice(from + at, from + at + string.length));
    return asGenerated({ text: index === parts.length - 1 ? `${text};` : text.trimEnd(), origin });
  });
}

function typeOf(item: Item, draft: CDraft): CDeclaration | undefined {
  const { start, end, body } = item;
  const firstLine = draft.outline.codeAt(start.line);
  if (!/^\s*(?:typedef|struct|union|enum)\b/.test(firstLine) || firstLine.search(/\S/) !== start.column)
    return undefined;
  const code = draft.code(start, end);
  if (!draft.endsItsLine(item) || draft.outline.carriedOn.has(start.line)) return undefined;
  const isTypedef = code.startsWith("typedef");
  const [, keyword, tag] = /^(?:typedef\s+)?(?:const\s+)?(struct|union|enum)\b\s*(?:class\s+)?(\w*)/.exec(code) ?? [];
  const members = body ? code.slice(code.indexOf("{"), code.lastIndexOf("}") + 1) : "";
  const declarators = body ? code.slice(code.lastIndexOf("}") + 1) : code;
  if (!isTypedef && (!body || declarators.trim() !== ";")) return undefined;
  // Methods and initial values may call on anything above them.
  if (keyword !== "enum" && /=|\)[\s\w]{0,40}[{:]/.test(members)) return undefined;
  // A macro defined within must stay in order, except in InC, whose programs count on every struct's moving.
  const definesMacro = keyword !== "enum" && /#\s*(?:define|undef|include)/.test(members);
  if (definesMacro && draft.outline.language !== "inc") return undefined;

  const names = isTypedef ? declaredNames(declarators) : [];
  if (body && tag)
    names.push(`struct ${tag}`, ...(draft.outline.language === "cpp" && !names.includes(tag) ? [tag] : []));
  const constants = keyword === "enum" ? Array.from(members.matchAll(/[{,]\s*(\w+)/g), ([, name = ""]) => name) : [];
  const kind = body && keyword !== "enum" ? "struct" : "typedef";
  return { kind, item, code, names: [...names, ...constants], tag: tag ? `${keyword} ${tag}` : undefined };
}

function declaredNames(declarators: string): string[] {
  const pointer = /\(\s*\*+\s*(\w+)/.exec(declarators)?.[1];
  if (pointer) return [pointer];
  const outsideBrackets = declarators.replace(/\([^()]*\)|\[[^[\]]*\]|<[^<>]*>/g, "");
  return Array.from(outsideBrackets.matchAll(/\b(\w+)\s*[;,]/g), ([, name = ""]) => name);
}
