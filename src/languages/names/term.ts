// What one file can tell of its names. It is plain data, which is kept for as long as the file stays the same.

export type DeclarationKind = "function" | "type" | "constant" | "method" | "field";

/** What a piece of code stands for. A type and its instances are not told apart. */
export type Term =
  | NameTerm
  | { readonly is: "declared"; readonly declaration: Declaration }
  | { readonly is: "member"; readonly of: Term; readonly key: string }
  | { readonly is: "module"; readonly specifier: string }
  | { readonly is: "either"; readonly options: readonly Term[] }
  | { readonly is: "signature"; readonly result?: Term; readonly parameters: readonly (Term | undefined)[] }
  | { readonly is: "parameter"; readonly of: Term; readonly index: number }
  | { readonly is: TermWrapper; readonly of: Term };

/**
 * `list`, `map` and `function` hold or give their operand. `result` calls it, `element` iterates over it, `entry`
 * indexes it, and `base` is what it inherits from.
 */
export type TermWrapper = "list" | "map" | "function" | "result" | "element" | "entry" | "base";

export interface NameTerm {
  readonly is: "name";
  readonly key: string;
  /** The classes and modules whose members it could mean, nearest first. They come before `found`. */
  opened?: readonly Term[];
  /** In the nearest scope that declares it. */
  found?: readonly Declaration[];
}

export interface Declaration {
  /** Empty for a type that has none. */
  readonly name: string;
  /** What it is looked up by: its name, marked where a language keeps methods apart from variables. */
  readonly key: string;
  /** Of its name in the file, or -1. */
  readonly start: number;
  /** Absent for a variable. */
  readonly kind?: DeclarationKind;
  /** It is within a function or block. */
  readonly isLocal: boolean;
  /** The type that it is a member of. */
  readonly owner?: Term;
  /** It is another name for this, as an import is. */
  readonly alias?: Term;
  /** Other files cannot see it. */
  readonly isPrivate?: boolean;
  /** It is an assignment, which declares the name only if nothing before it has. */
  readonly isAssignment?: boolean;
  /** What it holds. A type that has none stands for itself. */
  type?: Term;
  bases?: readonly (Term | undefined)[];
}

export interface Outline {
  /** All but the local variables. */
  readonly declarations: Declaration[];
  readonly mentions: { readonly start: number; readonly end: number; readonly term: Term }[];
  readonly topLevel: Map<string, Declaration[]>;
  /** Where a language has exports, they are all that other files can see. */
  exports?: Map<string, Term>;
  /** The modules whose names it passes on. */
  readonly reexports: Term[];
  readonly namespaces: string[];
}

export const wrapped = (is: TermWrapper, of: Term | undefined): Term | undefined => of && { is, of };
export const memberOf = (of: Term | undefined, key: string): Term | undefined => of && { is: "member", of, key };
export const parameterOf = (of: Term | undefined, index: number): Term | undefined =>
  of && { is: "parameter", of, index };
export const declared = (declaration: Declaration): Term => ({ is: "declared", declaration });
export const moduleAt = (specifier: string): Term => ({ is: "module", specifier });

export function either(all: readonly (Term | undefined)[]): Term | undefined {
  const options = all.filter((term) => term !== undefined);
  return options.length > 1 ? { is: "either", options } : options[0];
}
