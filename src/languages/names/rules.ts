// How a language says what its names mean, and the rules that many languages share.
import { child, field, type Reader, type Rule, type SyntaxNode } from "./reader.ts";
import { type Outline, type Term, type TermWrapper, wrapped } from "./term.ts";

export interface OutlinedFile {
  readonly path: string;
  readonly outline: Outline;
}

/** The files of one language, by what a module can be found by. */
export interface FileIndex {
  at(path: string): readonly OutlinedFile[];
  /** Those whose paths end with these whole segments. */
  endingWith(path: string): readonly OutlinedFile[];
  inFolder(folder: string): readonly OutlinedFile[];
  inNamespace(name: string): readonly OutlinedFile[];
}

export interface NameRules {
  /** By the types of tree-sitter's nodes. */
  readonly rules: ReadonlyMap<string, Rule>;
  /** What the methods of the language's own collections give: one item, or a list of them. */
  readonly collections?: Readonly<Record<"item" | "items", string>>;
  /** A name that no parsed file declares may be defined in a file that is only scanned, such as a C header. */
  readonly includesScannedCode?: boolean;
  /** The files of the module that the file at `from` names. By default, those that declare it as their namespace. */
  findModule?(specifier: string, from: string, files: FileIndex): readonly OutlinedFile[];
  /** The specifier of a module within another, where it can be reached as a member. */
  submodule?(specifier: string, key: string): string;
}

/** A key may list several types of node. */
export function rulesOf(table: Readonly<Record<string, Rule>>): ReadonlyMap<string, Rule> {
  return new Map(Object.entries(table).flatMap(([types, rule]) => types.split(/\s+/).map((type) => [type, rule])));
}

export const skip: Rule = () => undefined;
export const name: Rule = (node, reader) => reader.mentionName(node);
/** For a word such as `this`, which is declared like a variable but is no link. */
export const keyword: Rule = (node, reader) => reader.lookUp(reader.text(node));
export const block: Rule = (node, reader) => reader.inScope({}, () => reader.readChildren(node));
/** Stands for the same as its first child, or its last. */
export const first: Rule = (node, reader, expected) => reader.readEach(node.children, expected)[0];
export const last: Rule = (node, reader) => reader.readEach(node.children).at(-1);

export const except =
  (...ignored: string[]): Rule =>
  (node, reader) =>
    reader.readChildren(node, ...ignored);

/** Stands for one of its fields, perhaps wrapped. */
export const from =
  (source: string, wrapper?: TermWrapper): Rule =>
  (node, reader) => {
    const term = reader.read(field(node, source));
    reader.readChildren(node, source);
    return wrapper ? wrapped(wrapper, term) : term;
  };

export const member =
  (object: string, property: string): Rule =>
  (node, reader) =>
    reader.mentionMember(reader.read(field(node, object)), field(node, property));

/** Declares its `name`, or else its first child, as a variable whose type is unknown. */
export const variable: Rule = (node, reader) => {
  const declaredName = field(node, "name") ?? node.children[0] ?? node;
  reader.declare(declaredName);
  for (const each of node.children) if (each !== declaredName) reader.read(each);
};

/** Where a method and a variable may have the same name. */
export const called = (node: SyntaxNode | undefined, reader: Reader): string => `${reader.text(node)}()`;

export const constantOrField = (node: SyntaxNode | undefined, reader: Reader): "constant" | "field" =>
  /^_?[A-Z][A-Z\d_]*$/.test(reader.text(node)) ? "constant" : "field";

/** The language's own generic types, by what they are to their arguments: a list or map of them, or much the `same`. */
export type Generics = Readonly<Record<"list" | "map" | "same", string>>;

export function generic(generics: Generics, argumentsType: string): Rule {
  const kinds = new Map(Object.entries(generics).flatMap(([is, names]) => names.split(" ").map((each) => [each, is])));
  return (node, reader) => {
    const [type] = node.children;
    const own = reader.read(type);
    const given = reader.readEach(child(node, argumentsType)?.children);
    const kind = kinds.get(/\w*$/.exec(reader.text(type).slice(-40))?.[0] ?? "");
    if (!kind) return own;
    const held: Term | undefined = kind === "map" ? wrapped("map", given[1]) : given[0];
    return kind === "list" ? wrapped("list", held) : held;
  };
}
