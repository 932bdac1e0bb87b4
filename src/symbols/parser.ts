// Runs tree-sitter, and copies its tree out of WebAssembly.

import { createRequire } from "node:module";
import type * as TreeSitter from "@vscode/tree-sitter-wasm";
import type { SyntaxNode } from "../languages/names/reader.ts";
import { lazy, remember } from "../model/collections.ts";
import { libraryFile } from "../package.ts";

/** Gives nothing for a text that the grammar cannot make sense of in reasonable time. */
export type Parse = (text: string) => SyntaxNode | undefined;

/** Rules recurse, so what is nested deeper than this is left out. */
const deepest = 250;
/** Recovering from errors can take quadratic time. Progress is reported every hundred steps, and code takes about one a character. */
const reportsAllowed = (text: string): number => 1_000 + text.length / 5;

const require = createRequire(import.meta.url);
const parsers = new Map<string, Promise<Parse>>();

const runtime = lazy(async () => {
  const treeSitter = require("@vscode/tree-sitter-wasm") as typeof TreeSitter;
  await treeSitter.Parser.init();
  return treeSitter;
});

/** `grammar` is tree-sitter's name for the language. */
export function parserFor(grammar: string): Promise<Parse> {
  return remember(parsers, grammar, async () => {
    const { Language, Parser } = await runtime();
    const language = await Language.load(libraryFile(`@vscode/tree-sitter-wasm/wasm/tree-sitter-${grammar}.wasm`));
    const parser = new Parser().setLanguage(language);
    return (text: string) => {
      let reports = reportsAllowed(text);
      parser.reset();
      const tree = parser.parse(text, null, { progressCallback: () => reports-- < 0 });
      if (!tree) return undefined;
      const cursor = tree.walk();
      const root = copy(cursor, language, 0);
      cursor.delete();
      tree.delete();
      return root;
    };
  });
}

const none: readonly SyntaxNode[] = [];

/** Leaves out punctuation, comments, and what did not parse, where a name could be anything. */
function copy(cursor: TreeSitter.TreeCursor, language: TreeSitter.Language, depth: number): SyntaxNode | undefined {
  const id = cursor.nodeTypeId;
  const type = language.types[id];
  const field = cursor.currentFieldName ?? undefined;
  if (!type || type.endsWith("comment") || type === "ERROR" || !(field || language.nodeTypeIsNamed(id)))
    return undefined;
  const start = cursor.startIndex;
  const end = cursor.endIndex;
  if (depth === deepest || !cursor.gotoFirstChild()) return { type, field, start, end, children: none };
  const children: SyntaxNode[] = [];
  do {
    const child = copy(cursor, language, depth + 1);
    if (child) children.push(child);
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return { type, field, start, end, children };
}
