// What a project's configuration tells Entangled about reading its documents.
import { languageNamed } from "../../languages/index.ts";

export interface Comment {
  readonly open: string;
  readonly close?: string;
}

/** Patterns for the lines that open and close blocks, in place of Markdown's fences. */
export interface Markers {
  /** Has the groups `indent` and `properties`. */
  readonly open: RegExp;
  /** Has the group `indent`. */
  readonly close: RegExp;
  readonly beginIgnore: RegExp;
  readonly endIgnore: RegExp;
}

export interface EntangledSettings {
  /** What follows the backticks of a block: attributes in braces, a bare language, or either. */
  readonly fences: "braces" | "bare" | "either";
  readonly markers?: Markers;
  readonly hooks: ReadonlySet<string>;
  readonly annotates: boolean;
  readonly namespace?: string;
  /** A document without a namespace has its path for one. */
  readonly isPrivate: boolean;
  readonly comments: ReadonlyMap<string, Comment>;
}

/** The identifiers that Entangled knows without being told. */
const builtIn = `awk gawk mawk nawk sh bash python julia make makefile gnuplot toml yaml r rlang nix c cpp c++ rust java
  fsharp javascript js ecma go golang haskell lua pure purs purescript scheme r5rs r6rs r7rs racket clojure ocaml ml css`;

function commentIn(identifier: string): Comment {
  const { line, block: [open = "", close] = [] } = languageNamed(identifier).comments ?? {};
  return line ? { open: line } : { open, close };
}

/** What a configuration starts from. */
export const defaultSettings: EntangledSettings = {
  fences: "braces",
  hooks: new Set(["shebang"]),
  annotates: true,
  isPrivate: false,
  comments: new Map(builtIn.split(/\s+/).map((identifier) => [identifier, commentIn(identifier)])),
};

/** With no configuration to choose a style, both are read. */
export const unconfigured: EntangledSettings = {
  ...defaultSettings,
  fences: "either",
  hooks: new Set(["shebang", "quarto_attributes"]),
};
